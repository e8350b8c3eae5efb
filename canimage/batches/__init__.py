"""Many objects at a time: batches of images, classification, and the threads and clusters that run them."""
