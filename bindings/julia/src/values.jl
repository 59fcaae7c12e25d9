# Classes, polynomials and discriminants, as plain data.

"""
A class in the Chow ring of the ambient space. It is the sum of the `coefficients`, each times the
`generators` to the powers in its `exponents`.

In projective space the generator is the hyperplane class h, and the coefficients are those of h^0,
.., h^n. In a product of projective spaces the generators are the factors' hyperplane classes h1, h2,
... In a toric variety they are the divisors D1, D2, .. of the rays.

Classes in the same space can be added, subtracted, multiplied and raised to powers. An integer stands
for that multiple of the whole space. In a toric variety, only integers can multiply.

```jldoctest
julia> nodal_cubic = csm("x^3 + x^2*z - y^2*z");

julia> nodal_cubic.coefficients == [0, 3, 1]
true

julia> nodal_cubic^2, 1 - nodal_cubic, inv(1 + nodal_cubic)
(9*h^2, 1 - 3*h - h^2, 1 - 3*h + 8*h^2)
```
"""
struct ChowClass
    coefficients::Vector{BigInt}
    exponents::Vector{Vector{Int}}
    generators::Vector{Symbol}
    "The dimensions of the projective factors, or the fan; `nothing` if only a JSON text has the fan."
    space::Union{Vector{Int},Toric,Nothing}
end

"""
A polynomial with integer coefficients. It is the sum of the `coefficients`, each times the
`variables` to the powers in its `exponents`. `string` gives its text.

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

"""
An irreducible `polynomial` in the parameters, with its total `degree` and the `euler` characteristic
at a general zero of it.
"""
struct Factor
    polynomial::Polynomial
    degree::Int
    euler::BigInt
end

"""
The `euler` characteristic of a family for general values of its parameters, and the `factors` on
whose zeros it is different. Each is a [`Projdeg.Factor`](@ref), and they come by rising degree.
"""
struct Discriminant
    euler::BigInt
    factors::Vector{Factor}
end

const Plain = Union{Toric,ChowClass,Polynomial,Factor,Discriminant}

fields(value::Plain)::Tuple = ntuple(k -> getfield(value, k), nfields(value))
Base.:(==)(a::T, b::T) where {T<:Plain} = fields(a) == fields(b)
Base.hash(value::Plain, seed::UInt) = hash(fields(value), seed)

function Base.show(io::IO, ::MIME"text/plain", found::Discriminant)
    print(io, "Euler characteristic $(found.euler) in general")
    for factor in found.factors
        print(io, "\n  $(factor.euler) where $(factor.polynomial) = 0")
    end
end

function Base.show(io::IO, value::Union{ChowClass,Polynomial})
    coefficients, rows, names = fields(value)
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
