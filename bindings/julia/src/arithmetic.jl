# Sums, products and powers of classes.

"The class in the space of `like` that is the sum of these `exponents => coefficient`."
function sum_of(terms, like::ChowClass)::ChowClass
    total = Dict{Vector{Int},BigInt}()
    for (exponents, coefficient) in terms
        total[exponents] = get(total, exponents, 0) + coefficient
    end
    rows = if length(like.generators) == 1
        like.exponents
    else
        occurring = [exponents for (exponents, coefficient) in total if !iszero(coefficient)]
        sort!(occurring; by=exponents -> (sum(exponents), -exponents))
    end
    return ChowClass([get(total, row, 0) for row in rows], rows, like.generators, like.space)
end

terms_of(class::ChowClass)::Vector{Pair{Vector{Int},BigInt}} =
    [e => c for (e, c) in zip(class.exponents, class.coefficients) if !iszero(c)]

"That multiple of the whole space of `like`."
whole(multiple::Integer, like::ChowClass)::ChowClass =
    sum_of([zeros(Int, length(like.generators)) => multiple], like)

constant_term(class::ChowClass)::BigInt = sum(c for (e, c) in terms_of(class) if iszero(e); init=big(0))
is_constant(class::ChowClass)::Bool = all(iszero ∘ first, terms_of(class))

described(dimensions::Vector{Int})::String = join(("P^$n" for n in dimensions), " x ")
described(fan::Toric)::String = string(fan)

function check_same_space(a::ChowClass, b::ChowClass)::Nothing
    if a.space === nothing || b.space === nothing
        cause = "a class does not remember the fan of a JSON text: give the fan as `ambient`"
        throw(ProjdegError(:unsupported, cause))
    end
    a.space == b.space && return
    refuse("the classes are in different spaces: $(described(a.space)) and $(described(b.space))")
end

function Base.:+(a::ChowClass, b::ChowClass)::ChowClass
    check_same_space(a, b)
    return sum_of([terms_of(a); terms_of(b)], a)
end

function Base.:*(a::ChowClass, b::ChowClass)::ChowClass
    check_same_space(a, b)
    if a.space isa Toric && !is_constant(a) && !is_constant(b)
        cause = "classes in a toric variety are not multiplied here, since that needs the " *
                "relations among its divisors"
        throw(ProjdegError(:unsupported, cause))
    end
    survives(exponents) = a.space isa Toric || all(exponents .<= a.space)
    return sum_of((e + f => c * d for (e, c) in terms_of(a), (f, d) in terms_of(b) if survives(e + f)), a)
end

Base.:+(a::ChowClass, n::Integer)::ChowClass = sum_of([terms_of(a); terms_of(whole(n, a))], a)
Base.:*(a::ChowClass, n::Integer)::ChowClass = sum_of((e => c * n for (e, c) in terms_of(a)), a)
Base.:+(n::Integer, a::ChowClass)::ChowClass = a + n
Base.:*(n::Integer, a::ChowClass)::ChowClass = a * n
Base.:-(a::ChowClass)::ChowClass = -1 * a
Base.:-(a::ChowClass, b::ChowClass)::ChowClass = a + -b
Base.:-(a::ChowClass, n::Integer)::ChowClass = a + -big(n)
Base.:-(n::Integer, a::ChowClass)::ChowClass = n + -a
Base.zero(a::ChowClass)::ChowClass = whole(0, a)
Base.one(a::ChowClass)::ChowClass = whole(1, a)
Base.broadcastable(a::ChowClass) = Ref(a)

Base.:(==)(a::ChowClass, n::Integer)::Bool = is_constant(a) && constant_term(a) == n
Base.:(==)(n::Integer, a::ChowClass)::Bool = a == n
Base.hash(a::ChowClass, seed::UInt) = hash(is_constant(a) ? constant_term(a) : fields(a), seed)

function Base.:^(a::ChowClass, n::Integer)::ChowClass
    base, result = n < 0 ? inv(a) : a, one(a)
    for bit in reverse(digits(abs(big(n)); base=2))
        result = result * result * (bit == 1 ? base : 1)
    end
    return result
end

# By the geometric series, which ends since the ratio has positive codimension.
function Base.inv(a::ChowClass)::ChowClass
    unit = constant_term(a)
    abs(unit) == 1 || refuse("only a class whose constant term is 1 or -1 has an inverse")
    ratio, total, summand = 1 - unit * a, zero(a), whole(unit, a)
    while !iszero(summand)
        total, summand = total + summand, summand * ratio
    end
    return total
end
