"""The paper's example, and half the cells of a 100 × 100 grid."""

import random
import time

import canimage as ci


def papers_example() -> None:
    G = ci.Group("(1,4)(2,3)(5,6), (1,2,6)")
    print(f"The paper's group has order {G.order}. For the set [2, 3, 5]:")
    print("  minimal image  ", sorted(ci.minimal_image(G, {2, 3, 5})))
    result = ci.canonize(G, {2, 3, 5})
    print("  canonical image", sorted(result.image), "by", result.element)
    print("  orbit size     ", result.orbit_size)


def large_grid() -> None:
    G = ci.groups.grid(100, 100)
    cells = random.Random(1).sample(G.domain, 5000)
    print("Half the cells of a 100 × 100 grid, under all permutations of the rows and of the columns:")
    images = []
    for what in ["the first set, with set-up", "a shuffled copy"]:
        start = time.perf_counter()
        images.append(ci.canonical_image(G, cells))
        print(f"  {what}: {1000 * (time.perf_counter() - start):.2f} ms")
        cells = list(ci.apply(G.random_element(seed=2), cells))
    if images[0] != images[1]:
        raise SystemExit("the two images differ")
    print("  both have the same image")


if __name__ == "__main__":
    papers_example()
    large_grid()
