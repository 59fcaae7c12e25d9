# Reading a result's values from the library.

"A row of the library's table of tasks."
struct Row
    number::Int32
    "The space of an ideal that names none, unless that is projective."
    ambient::Union{Symbol,Nothing}
    "The keys of its own values, which are the names of its functions."
    keys::Vector{Symbol}
end

"Each at its number in C."
const COMPLETENESS = (nothing, :upper_bound, :trace_test, :stopping_rule)

"By their numbers in C."
const SHAPES = Dict(0 => :number, 1 => :list, 2 => :class, 4 => :factors)

function coefficients_of(place...)::Vector{BigInt}
    digits = outputs(String, :result_value_term_count, :result_value_coefficient_text, place...)
    return BigInt[parse(BigInt, text) for text in digits]
end

function exponents_of(place...)::Vector{Vector{Int}}
    columns = positions(:result_value_exponent_count, place...)
    return map(positions(:result_value_term_count, place...)) do term
        Int[output(UInt32, :result_value_exponent, place..., term, k) for k in columns]
    end
end

"`find_space` gives the space of a class that is not in projective space."
function class_of(find_space, place...)::ChowClass
    coefficients = coefficients_of(place...)
    width = output(Csize_t, :result_value_exponent_count, place...)
    # A class in P^n has n + 1 terms. The ring does not tell n if it is a parametrization's source.
    space = width == 1 ? [length(coefficients) - 1] : find_space()
    letter = space isa Vector ? :h : :D
    generators = width == 1 ? [letter] : [Symbol(letter, k) for k in 1:width]
    return ChowClass(coefficients, exponents_of(place...), generators, space)
end

function factor_of(result::Ptr{Cvoid}, position::Csize_t, index::Csize_t)::Factor
    place = (result, output(Csize_t, :result_value_factor, result, position, index))
    names = outputs(String, :result_value_variable_count, :result_value_variable, place...)
    return Factor(
        Polynomial(coefficients_of(place...), exponents_of(place...), Symbol.(names)),
        output(UInt32, :result_value_factor_degree, result, position, index),
        output(Int64, :result_value_factor_euler, result, position, index),
    )
end

"The result's value at `position`, read by its shape."
function value_of(result::Ptr{Cvoid}, position::Csize_t, find_space)
    place = (result, position)
    shape = get(SHAPES, output(Int32, :result_value_shape, place...), nothing)
    shape == :number && return only(coefficients_of(place...))
    shape == :list && return coefficients_of(place...)
    shape == :class && return class_of(find_space, place...)
    if shape == :factors
        factors = Factor[factor_of(place..., k) for k in positions(:result_value_factor_count, place...)]
        return Discriminant(parse(BigInt, output(String, :result_euler_text, result)), factors)
    end
    throw(ProjdegError(:library, "a value has a shape that this package lacks: upgrade it"))
end

"The dimensions of the factors of the ideal's product of projective spaces, or else its fan."
function space!(handles::Handles, ideal::Ptr{Cvoid}, ambient)
    ring = ring_of!(handles, ideal)
    output(Int32, :ring_ambient, ring) == TORIC && return ambient isa Toric ? ambient : nothing
    # The last term of the whole space's class is a point, whose exponents are the dimensions.
    whole = make!(handles, :ideal, :ideal_parse, ring, ["0"], Csize_t(1), C_NULL)
    chern = make!(handles, :result, :compute, whole, TASKS[:csm].number, C_NULL)
    return last(exponents_of(chern, Csize_t(0)))
end

"The task's own values and its by-products, by their keys."
function named_values(result::Ptr{Cvoid}, find_space)::Dict{Symbol,Any}
    key(position) = Symbol(output(String, :result_value_key, result, position))
    places = positions(:result_value_count, result)
    return Dict(key(k) => value_of(result, k, find_space) for k in places)
end

function report(result::Ptr{Cvoid}, task::Row, find_space)::NamedTuple
    found = named_values(result, find_space)
    own = (; (key => found[key] for key in task.keys)...)
    return (
        value=length(own) == 1 ? only(own) : own,
        sectional_euler=get(found, :sectional_euler, BigInt[]),
        seed=output(UInt64, :result_seed, result),
        seconds=output(Float64, :result_seconds, result),
        trials=Int(output(UInt64, :result_trials, result)),
        completeness=COMPLETENESS[output(Int32, :result_completeness, result)+1],
        warnings=in_keywords.(outputs(String, :result_warning_count, :result_warning, result)),
    )
end
