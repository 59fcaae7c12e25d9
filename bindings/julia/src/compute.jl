# One computation. Its handles end with it.

"Each at its number in C."
const METHODS = ("auto", "paper", "numerical")

"The argument of the library's setter of this name."
function setting(name::Symbol, value)
    name in (:exact_decimals, :complement, :assume_smooth, :certify) && return Int32(value::Bool)
    name == :memory_limit && value isa Real && isinteger(value) && (value = BigInt(value))
    name in (:seed, :memory_limit) && return fitted(UInt64, name, value)
    name in (:trials, :threads) && return fitted(UInt32, name, value)
    name == :method && return position_of(name, value, METHODS)
    name == :timeout || refuse("$name is not an option; `?compute` lists them")
    # C takes 0 for no limit, which a caller whose time has run out does not mean.
    value isa Real && value > 0 || refuse("timeout must be a positive number of seconds")
    return isinf(value) ? 0.0 : Float64(value)
end

function options!(handles::Handles, settings)::Ptr{Cvoid}
    options = make!(handles, :options, :options_new)
    callback = @cfunction(is_interrupted, Int32, (Ptr{Cvoid}, UInt64, UInt64))
    call(:options_set_progress, options, callback, C_NULL)
    for (name, value) in settings
        value === nothing || call(Symbol(:options_set_, name), options, setting(name, value))
    end
    return options
end

"""
    compute(task, ideal; options...)

Computes what the function named `task` does, such as `:csm`, and returns it with more facts. The
result is a named tuple of `value`, `sectional_euler`, `seed`, `seconds`, `trials`, `completeness`,
`certified`, `warnings` and `routes`. The task `:map` finds `map_degree`, `image_degree` and
`image_dimension` at once.

What the ideal is:

- `variables`: a vector, or a text such as `"x0..x4, y"`. Blocks, as in `"x, y; u, v"`, make a
  product of projective spaces. By default, the ring's variables, or those that occur.
- `characteristic`: 0 for QQ, or a prime below 2^31.
- `ambient`: the space that the scheme lies in. It is `"projective"`, `"affine"`, `"torus"` or a
  [`Projdeg.Toric`](@ref). For a [`Parametrization`](@ref) it is the space that the map goes to.
- `inside`: the ideal of a scheme Y. The main ideal then cuts a subscheme X out of Y, or gives a map
  from Y.
- `parameters`: names for constants. The answer is that for almost all their values.
- `minimal_polynomial`: an irreducible polynomial in one of the parameters. That parameter is then a
  root of it. A number field needs both keywords.
- `point`: coordinates, as integers or fractions, for the invariants at a point.
- `nonzero`: polynomials. Only the points at which none of them vanishes are kept. It is for `count`,
  `euler`, `csm` and `discriminant`.
- `metric`: a weight for each coordinate, as integers or fractions, for `ed_degree`.

How to read and compute:

- `exact_decimals`: read a decimal such as 0.25, as it is written or printed, as the fraction 1/4.
- `complement`: take the ambient space with the scheme removed, for `csm`, `euler` and `discriminant`.
- `assume_smooth`: skip the proof of smoothness. If the scheme is singular, the result may be wrong.
- `certify`: prove the result, or fail. Random choices then affect only the time.
- `method`: `"auto"`, `"paper"` or `"numerical"`.
- `seed`: fixes every random choice.
- `trials`: how often, at least, to repeat each random count that is not proved.
- `threads`: the most threads to use. By default, one for each core.
- `timeout`: in seconds. It applies to reading the ideal, and again to the computation.
- `memory_limit`: in bytes. By default, half of the memory that is available.

```jldoctest
julia> compute(:csm, "x*z - y^2, y*w - z^2, x*w - y*z"; seed=7).value
3*h^2 + 2*h^3
```
"""
function compute(
    name::Symbol, @nospecialize(source);
    variables=nothing, characteristic=nothing, ambient=nothing, inside=nothing,
    parameters=nothing, minimal_polynomial=nothing, point=nothing, nonzero=nothing, metric=nothing,
    settings...,
)::NamedTuple
    task = get(() -> refuse("the task must be one of $(join(keys(TASKS), ", "))"), TASKS, name)
    if ambient === nothing && !(source isa AbstractString && occursin("\"ambient\"", source))
        ambient = task.ambient
    end
    removed = conditions(nonzero)
    found = with_handles() do handles
        options = options!(handles, settings)
        description = (; variables, characteristic, ambient, inside, parameters, minimal_polynomial)
        ideal = ideal!(handles, source, options; description..., nonzero=removed)
        isempty(removed) || (ideal = amended!(handles, :ideal_nonzero, ideal, removed, options))
        metric === nothing || (ideal = with_metric!(handles, ideal, metric))
        point === nothing || (ideal = at_point!(handles, ideal, point))
        result = make!(handles, :result, :compute, ideal, task.number, options)
        asked = get(settings, :certify, nothing) === true
        certified = asked && output(Int32, :result_certified, result) != 0
        routes = outputs(String, :result_route_count, :result_route, result)
        (; report(result, task, () -> space!(handles, ideal, ambient))..., certified, routes)
    end
    foreach(warning -> @warn(warning, _file = nothing), found.warnings)
    return found
end

"""
    sectional_euler(ideal; options...)

The Euler characteristics of a projective set cut by 0, 1, .. general hyperplanes.

```jldoctest
julia> sectional_euler("x^3 + y^3 + z^3 + w^3") == [9, 0, 3]
true
```
"""
function sectional_euler(ideal; options...)::Vector{BigInt}
    found = compute(:csm, ideal; options...)
    found.value.generators == [:h] && return found.sectional_euler
    throw(ProjdegError(:unsupported, "sectional Euler characteristics are for projective space"))
end
