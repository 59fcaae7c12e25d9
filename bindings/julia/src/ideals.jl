# From what the caller gives to the handle of an ideal.

"""
    Projdeg.Toric(rays, cones)

A smooth projective toric variety, to give as `ambient`. There is one ray for each variable, in
order. Each maximal cone is a vector of the positions of its rays, counted from 1.

```jldoctest
julia> hirzebruch = Projdeg.Toric([[1, 0], [0, 1], [-1, 2], [0, -1]], [[1, 2], [2, 3], [3, 4], [4, 1]]);

julia> euler("a*b"; variables="a, b, c, d", ambient=hirzebruch)
3
```
"""
struct Toric
    rays::Vector{Vector{Int64}}
    cones::Vector{Vector{Int64}}
end

"Each at its number in C."
const SPACES = ("projective", "affine", "torus")
const TORUS = Int32(2)
const TORIC = Int32(4)
const AS_WRITTEN = Int32(-1)

"Names as one text, in the notation of the command's `--variables`."
listing(text::AbstractString)::String = printed(text)
function listing(names)::String
    items = generators(names)
    is_product = !isempty(items) && all(item -> item isa Union{AbstractVector,Tuple}, items)
    return is_product ? join(map(listing, items), "; ") : join(map(printed, items), ", ")
end

function document!(handles::Handles, text::String, variables, characteristic, space::Int32, options)
    return make!(
        handles, :ideal, :ideal_read, Vector{UInt8}(text), Csize_t(sizeof(text)),
        variables === nothing ? C_NULL : listing(variables),
        fitted(Int64, :characteristic, something(characteristic, AS_WRITTEN)), space, options,
    )
end

ring_of!(handles::Handles, ideal::Ptr{Cvoid})::Ptr{Cvoid} = make!(handles, :ring, :ideal_ring, ideal)

"The variables of a text. In the torus nothing is asked of its polynomials."
function names!(handles::Handles, text::String, variables, options)::Vector{String}
    ring = ring_of!(handles, document!(handles, text, variables, 0, TORUS, options))
    return outputs(String, :ring_variable_count, :ring_variable, ring)
end

function ring!(handles::Handles, variables, characteristic, space::Int32, options)::Ptr{Cvoid}
    return ring_of!(handles, document!(handles, "0", variables, characteristic, space, options))
end

function ring!(handles::Handles, variables, characteristic, fan::Toric, options)::Ptr{Cvoid}
    names = names!(handles, "0", variables, options)
    length(fan.rays) == length(names) ||
        refuse("the fan has $(length(fan.rays)) rays for $(length(names)) variables")
    dimension = length(first(fan.rays))
    all(row -> length(row) == dimension, [fan.rays; fan.cones]) ||
        refuse("each ray and each cone must have $dimension entries")
    all(cone -> cone ⊆ eachindex(names), fan.cones) || refuse("a cone counts its rays from 1")
    return make!(
        handles, :ring, :ring_new_toric, names, Csize_t(length(names)),
        fitted(Int64, :characteristic, something(characteristic, 0)), Csize_t(dimension),
        Int64[x for ray in fan.rays for x in ray], Csize_t[k - 1 for cone in fan.cones for k in cone],
        Csize_t(length(fan.cones)),
    )
end

function ideal!(
    handles::Handles, source, options::Ptr{Cvoid};
    variables, characteristic, ambient, inside, nonzero, parameters, minimal_polynomial,
)::Ptr{Cvoid}
    if characteristic isa Integer && characteristic < 0
        refuse("the characteristic must be 0 or a prime")
    end
    space =
        ambient isa Toric ? ambient :
        ambient === nothing ? AS_WRITTEN : position_of(:ambient, ambient, SPACES)
    if source isa AbstractString && space isa Int32 &&
       all(isnothing, (inside, parameters, minimal_polynomial))
        return document!(handles, printed(source), variables, characteristic, space, options)
    end

    coordinates = coordinates_of(source, ambient)
    is_image = coordinates !== nothing
    sources = Any[something(coordinates, source)]
    inside === nothing || push!(sources, inside)
    texts = [String[printed(item) for item in generators(each)] for each in sources]
    everything = join([reduce(vcat, texts); printed.(nonzero)], "\n,\n")
    declared = declared_ring(Any[sources..., nonzero], is_image)
    own = get(declared, :characteristic, 0)
    if own != 0 && something(characteristic, own) != own
        refuse("the ring has characteristic $own already")
    end
    parameters = listing(something(parameters, get(declared, :parameters, [])))
    parameters = isempty(parameters) ? String[] : names!(handles, "0", parameters, options)
    check_algebraic(get(declared, :algebraic, Pair[]), parameters, minimal_polynomial)
    if variables === nothing && haskey(declared, :variables)
        variables = setdiff(string.(declared.variables), parameters)
    end
    # Otherwise Julia's imaginary unit would pass for a variable, or for a general constant.
    imaginary_unit = r"(?<![\pL_])im(?!\w)"
    if occursin(imaginary_unit, everything) && !occursin(r"\bim\b", listing(something(variables, "")))
        if minimal_polynomial === nothing
            parameters, minimal_polynomial = union(parameters, ["im"]), "im^2 + 1"
        elseif !occursin(imaginary_unit, printed(minimal_polynomial))
            refuse("write im in terms of the minimal polynomial's root")
        end
    end
    if variables === nothing
        heading = isempty(parameters) ? "" : "Parameters: $(join(parameters, ", "))\n"
        polynomials = is_image ? without_division(everything) : everything
        variables = names!(handles, heading * polynomials, nothing, options)
    end

    ring = ring!(handles, variables, something(characteristic, own), space, options)
    if !isempty(parameters) || minimal_polynomial !== nothing
        relation = minimal_polynomial === nothing ? C_NULL : printed(minimal_polynomial)
        size = Csize_t(length(parameters))
        ring = make!(handles, :ring, :ring_with_parameters, ring, parameters, size, relation)
    end
    reader = is_image ? :ideal_parametrized : :ideal_parse
    ideals = map(texts) do text
        make!(handles, :ideal, reader, ring, text, Csize_t(length(text)), options)
    end
    return inside === nothing ? ideals[1] : make!(handles, :ideal, :ideal_inside, ideals...)
end

"The polynomials of `nonzero`. An ideal could mean their common zeros instead, so it is refused."
function conditions(nonzero)::Vector
    is_ideal(nonzero) && refuse("`nonzero` is a vector of polynomials, and not an ideal")
    return nonzero === nothing ? [] : generators(nonzero)
end

"The ideal that the library's function `name` makes of `ideal` and the texts of `items`."
function amended!(handles::Handles, name::Symbol, ideal::Ptr{Cvoid}, items, options...)::Ptr{Cvoid}
    texts = String[printed(item) for item in items]
    return make!(handles, :ideal, name, ideal, texts, Csize_t(length(texts)), options...)
end

function at_point!(handles::Handles, ideal::Ptr{Cvoid}, point)::Ptr{Cvoid}
    point isa Union{AbstractVector,Tuple} || refuse("the point must be a vector of coordinates")
    return amended!(handles, :ideal_at_point, ideal, point)
end

function with_metric!(handles::Handles, ideal::Ptr{Cvoid}, metric)::Ptr{Cvoid}
    metric isa Union{AbstractVector,Tuple} || refuse("the metric must be a vector of weights")
    return amended!(handles, :ideal_with_metric, ideal, metric)
end
