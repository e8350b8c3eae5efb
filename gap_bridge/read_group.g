# What transfer.py reads from a group: its plain facts, and the permutations to pack.
function(G, makeChain, maxDegree)
    local facts, strong, chain, isNatural, isProved;
    if not IsPermGroup(G) then
        if IsMatrixGroup(G) then
            return [rec(refused := "matrix")];
        elif IsSubgroupFpGroup(G) then
            return [rec(refused := "presented")];
        elif IsGroup(G) then
            return [rec(refused := "group")];
        fi;
        return [rec(refused := "other")];
    fi;
    facts := rec(degree := LargestMovedPoint(G), generators := Length(GeneratorsOfGroup(G)),
                 order := fail, base := fail);
    strong := [];
    # The chain of a natural symmetric or alternating group is huge, and tells no more than its order.
    isNatural := (HasIsNaturalSymmetricGroup(G) and IsNaturalSymmetricGroup(G))
                 or (HasIsNaturalAlternatingGroup(G) and IsNaturalAlternatingGroup(G));
    if facts.degree <= maxDegree and (makeChain or (HasStabChainMutable(G) and not isNatural)) then
        chain := StabChainMutable(G);
    else
        chain := fail;
    fi;
    # With the option `random` below 1000, GAP leaves the chain, and so the order, unproved.
    isProved := not (HasStabChainOptions(G) and IsBound(StabChainOptions(G).random)
                     and StabChainOptions(G).random < 1000);
    if isProved and chain <> fail then
        facts.order := SizeStabChain(chain);
        facts.base := [];
        strong := Filtered(StrongGeneratorsStabChain(chain), g -> not IsOne(g));
        while IsBound(chain.stabilizer) do
            if Length(chain.orbit) > 1 then
                Add(facts.base, chain.orbit[1]);
            fi;
            chain := chain.stabilizer;
        od;
    elif isProved and HasSize(G) then
        facts.order := Size(G);
    fi;
    return [facts, Concatenation(GeneratorsOfGroup(G), strong)];
end
