# A variety as the image of a map.

"""
    Parametrization(coordinates)

The closure of a map's image, to give in place of an ideal. `coordinates` are rational functions:
a text, an array of anything that prints as such, or a system of HomotopyContinuation.jl. A map of
polynomial rings, as in Oscar, can be given without `Parametrization`, but needs `ambient`.

The keyword `variables` then names the variables of those functions, and `ambient` is the space that
the map goes to. That is projective space by default, where the coordinates matter only up to a common
factor. A `point` and a `metric` have an entry for each coordinate.

The genotypes of Hardy and Weinberg have a rational maximum likelihood estimate, and a circle has two
normals through a general point:

```jldoctest
julia> ml_degree(Parametrization("p^2, 2*p*(1 - p), (1 - p)^2"))
1

julia> ed_degree(Parametrization("(1 - t^2)/(1 + t^2), 2*t/(1 + t^2)"); ambient="affine")
2
```

The ML, ED and conormal degrees take one, as do `chern_mather`, `csm`, `euler`, `euler_obstruction`
and the functions of a map.
"""
struct Parametrization
    coordinates::Any
end

is_map(source)::Bool = all(name -> ask(name, source) !== nothing, (:domain, :codomain))

"The coordinates of a parametrization or of a map of rings, or `nothing` for an ideal."
function coordinates_of(source, ambient)
    given = source isa Parametrization ? source.coordinates : source
    if is_map(given)
        targets = ask(:gens, ask(:domain, given))
        targets === nothing && refuse("a map must be one of polynomial rings; or give its coordinates")
        ambient === nothing &&
            refuse("a map of rings does not tell whether its target is affine or projective: give `ambient`")
        return Any[given(variable) for variable in targets]
    end
    source isa Parametrization || return nothing
    if given isa Union{AbstractSet,AbstractDict} || is_ideal(given)
        refuse("the coordinates of a parametrization must be in a vector, in order")
    end
    return given
end

"Polynomials in the same names, since the library finds the variables only of those."
without_division(functions::String)::String =
    replace(functions, r"(?<![/*])/(?![/*])" => "*", r"((?:\^|\*\*)[\s({]*)-" => s"\1 ")
