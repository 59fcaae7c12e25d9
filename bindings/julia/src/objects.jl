# Other packages' objects as text. None of those packages is loaded, so they are known by their habits.

"The value at `object` of the function `name` of the package that defines its type, or `nothing`."
function ask(name::Symbol, object)
    home = parentmodule(typeof(object))
    for place in (home, Base.moduleroot(home))
        isdefined(place, name) || continue
        method = getfield(place, name)
        applicable(method, object) && return method(object)
    end
    return nothing
end

is_system(source)::Bool = all(name -> hasproperty(source, name), (:expressions, :variables))

is_ideal(source)::Bool = ask(:gens, source) !== nothing

function generators(source)::Vector
    source isa Union{AbstractArray,Tuple,AbstractSet,Base.Generator} && return vec(collect(source))
    is_system(source) && return generators(source.expressions)
    listed = ask(:gens, source)
    return listed === nothing ? Any[source] : generators(listed)
end

# Julia prints a fraction with //, which begins a comment in other systems.
printed(item)::String = item isa AbstractString ? item : replace(string(item), "//" => "/")

# // binds more tightly than /, so the printer must see the change to put its brackets right.
printed(item::Expr)::String = replace(string(with_slashes(item)), "//" => "/")
with_slashes(item::Expr)::Expr = Expr(item.head, map(with_slashes, item.args)...)
with_slashes(item::Rational)::Expr = :($(numerator(item)) / $(denominator(item)))
with_slashes(item) = item === :// ? :/ : item

"The parent of a rational function's denominator, or of anything else its own."
function polynomial_ring(item)
    ring, below = ask(:parent, item), ask(:denominator, item)
    base = ask(:base_ring, ring)
    return below !== nothing && base !== nothing && ask(:parent, below) === base ? base : ring
end

"""
The variables, parameters and field that the objects tell, which printing would lose. A
system of HomotopyContinuation.jl has them as fields, and a polynomial of Oscar in its parent.
"""
function declared_ring(sources::Vector, is_image::Bool)::NamedTuple
    for source in filter(is_system, sources)
        parameters = hasproperty(source, :parameters) ? source.parameters : []
        return (; source.variables, parameters)
    end
    items = [item for source in sources for item in generators(source)]
    ring_of(item) = is_image ? polynomial_ring(item) : ask(:parent, item)
    parents = (ring_of(item) for item in items if !(item isa Union{AbstractString,Number}))
    rings = unique(ring for ring in parents if ask(:gens, ring) !== nothing)
    isempty(rings) && return (;)
    length(rings) == 1 || refuse("the input is in two rings: $(rings[1]) and $(rings[2])")
    ring = only(rings)
    if ask(:gens, ask(:modulus, ring)) !== nothing
        is_image && refuse("the source of a parametrization is a whole space, and this one has a quotient ring")
        refuse("the ring is a quotient: lift the polynomials, and give its relations as `inside`")
    end
    characteristic = BigInt(something(ask(:characteristic, ring), 0))
    return (; variables=ask(:gens, ring), characteristic, algebraic=algebraic_numbers(ring))
end

"""
The algebraic numbers among the coefficients of a ring, as `name => minimal polynomial`. They print as
names, just as general constants do. The name is `nothing` if the field does not tell it.
"""
function algebraic_numbers(ring)::Vector{Pair}
    field = ask(:base_ring, ring)
    (field === nothing || field === ring) && return Pair[]
    relation = something(ask(:defining_polynomial, field), Some(ask(:modulus, field)))
    below = algebraic_numbers(field)
    # The modulus of ZZ/p is an integer, and a prime field may have a polynomial of degree 1.
    something(ask(:degree, relation), 0) > 1 || return below
    root = ask(:gen, field)
    return Pair[(root === nothing ? nothing : string(root)) => relation; below]
end

"Refuses to take an algebraic number for a general constant, which would give another answer."
function check_algebraic(numbers::Vector{Pair}, parameters::Vector{String}, minimal_polynomial)::Nothing
    used = filter(number -> !isempty(parameters) && first(number) in [nothing; parameters], numbers)
    if length(used) > 1
        refuse("the coefficients have several algebraic numbers: write them in one simple extension")
    elseif length(used) == 1 && minimal_polynomial === nothing
        name, relation = only(used)
        refuse(
            "$(something(name, "the generator of the field")) is a root of $relation, and not a " *
            "general constant: give that polynomial, written in the root, as `minimal_polynomial`",
        )
    end
end
