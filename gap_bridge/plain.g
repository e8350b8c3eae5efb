# Plain data as JSON, for plain.py to read. This file is one expression: a function from a value to text.
# What JSON cannot hold exactly travels as an object with one key, which names its kind.
function(top)
    local text, stream, writeString, writeList, write;

    writeString := function(string)
        PrintTo(stream, "{\"string\":");
        writeList(List(string, IntChar));
        PrintTo(stream, "}");
    end;

    writeList := function(list)
        local copy, i;
        if ForAll(list, IsSmallIntRep) then
            copy := [];  # a fresh plain list never prints as a range
            for i in list do
                Add(copy, i);
            od;
            PrintTo(stream, copy);
            return;
        fi;
        PrintTo(stream, "[");
        for i in [1 .. Length(list)] do
            if i > 1 then
                PrintTo(stream, ",");
            fi;
            write(list[i]);
        od;
        PrintTo(stream, "]");
    end;

    write := function(value)
        if IsSmallIntRep(value) then
            PrintTo(stream, value);
        elif IsInt(value) then
            PrintTo(stream, "{\"integer\":\"", HexStringInt(value), "\"}");
        elif IsIdenticalObj(value, fail) then
            PrintTo(stream, "null");
        elif IsBool(value) then
            PrintTo(stream, value);
        elif IsIEEE754FloatRep(value) then
            PrintTo(stream, "{\"float\":\"", STRING_DIGITS_MACFLOAT(17, value), "\"}");
        elif IsStringRep(value) or (IsString(value) and Length(value) > 0) then
            writeString(value);
        elif IsDenseList(value) and IsSmallList(value) then
            writeList(value);
        elif IsRecord(value) then
            PrintTo(stream, "{\"record\":");
            writeList(List(SortedList(RecNames(value)), name -> [name, value.(name)]));
            PrintTo(stream, "}");
        elif IsList(value) then
            ErrorNoReturn("a list with holes, or with no end, is not plain data");
        else
            ErrorNoReturn("a value of type '", TNAM_OBJ(value), "' is not plain data; ",
                          "convert it in GAP first, as with ListPerm or String");
        fi;
    end;

    text := "";
    stream := OutputTextString(text, true);
    SetPrintFormattingStatus(stream, false);
    write(top);
    CloseStream(stream);
    return text;
end
