# What a computation returns, as plain data.

"""
A class in the Chow ring of the ambient space: the sum of the `coefficients`, each times the
`generators` to its `exponents`.

The generators are h in projective space, where the coefficients are those of h^0, .., h^n; the
factors' hyperplane classes h1, h2, .. in a product; and the rays' divisors D1, D2, .. in a toric
variety.

```jldoctest
julia> csm("x^3 + x^2*z - y^2*z").coefficients == [0, 3, 1]
true
```
"""
struct ChowClass
    coefficients::Vector{BigInt}
    exponents::Vector{Vector{Int}}
    generators::Vector{Symbol}
end

"""
A polynomial with integer coefficients: the sum of the `coefficients`, each times the `variables` to
its `exponents`.

```jldoctest
julia> Projdeg.Polynomial([1, -4], [[0, 2, 0], [1, 0, 1]], [:a, :b, :c])
b^2 - 4*a*c
```
"""
struct Polynomial
    coefficients::Vector{BigInt}
    exponents::Vector{Vector{Int}}
    variables::Vector{Symbol}
end

const Sum = Union{ChowClass,Polynomial}

parts(class::ChowClass)::Tuple = (class.coefficients, class.exponents, class.generators)
parts(f::Polynomial)::Tuple = (f.coefficients, f.exponents, f.variables)
Base.:(==)(a::T, b::T) where {T<:Sum} = parts(a) == parts(b)
Base.hash(value::Sum, seed::UInt) = hash(parts(value), seed)

function Base.show(io::IO, value::Sum)
    coefficients, rows, names = parts(value)
    text = ""
    for (coefficient, exponents) in zip(coefficients, rows)
        iszero(coefficient) && continue
        factors = String[e == 1 ? "$x" : "$x^$e" for (x, e) in zip(names, exponents) if e > 0]
        abs(coefficient) == 1 && !isempty(factors) || pushfirst!(factors, string(abs(coefficient)))
        plus, minus = isempty(text) ? ("", "-") : (" + ", " - ")
        text *= (coefficient < 0 ? minus : plus) * join(factors, "*")
    end
    print(io, isempty(text) ? "0" : text)
end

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
const SHAPES = Dict(0 => :number, 1 => :list, 2 => :class, 3 => :polynomial)

"The result's value at `position`, read by its shape."
function value_of(result::Ptr{Cvoid}, position::Csize_t, space::Int32)
    place = (result, position)
    shape = get(SHAPES, output(Int32, :result_value_shape, place...), nothing)
    digits = outputs(String, :result_value_term_count, :result_value_coefficient_text, place...)
    coefficients = BigInt[parse(BigInt, text) for text in digits]
    shape == :number && return only(coefficients)
    shape == :list && return coefficients
    columns = positions(:result_value_exponent_count, place...)
    exponents = map(positions(:result_value_term_count, place...)) do term
        Int[output(UInt32, :result_value_exponent, place..., term, k) for k in columns]
    end
    if shape == :class
        letter, width = (space == TORIC ? :D : :h), length(columns)
        generators = width == 1 ? [letter] : [Symbol(letter, k) for k in 1:width]
        return ChowClass(coefficients, exponents, generators)
    elseif shape == :polynomial
        names = outputs(String, :result_value_variable_count, :result_value_variable, place...)
        return Polynomial(coefficients, exponents, Symbol.(names))
    end
    throw(ProjdegError(:library, "a value has a shape that this package lacks: upgrade it"))
end

"The task's own values and its by-products, by their keys."
function named_values(result::Ptr{Cvoid}, space::Int32)::Dict{Symbol,Any}
    key(position) = Symbol(output(String, :result_value_key, result, position))
    return Dict(key(k) => value_of(result, k, space) for k in positions(:result_value_count, result))
end

function report(result::Ptr{Cvoid}, task::Row, space::Int32)::NamedTuple
    found = named_values(result, space)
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
