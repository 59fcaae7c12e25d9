using Projdeg
using Test

# Example 5.1 of Helmer, arXiv:1402.2930, with the values printed there.
const EXAMPLE = "4*x3*x2*x4*x1-x0^3*x1, x0*x1*x3*x4-x2^3*x3"

# Cyclic 13-roots, which no test outlasts.
monomial(start, size) = join(("x$((start + k) % 13)" for k in 1:size), "*")
const ENDLESS = [[join(monomial.(0:12, size), "+") for size in 1:12]; monomial(0, 13) * "-1"]

function failure(call)
    try
        call()
    catch error
        error isa ProjdegError && return error
        rethrow()
    end
end

"A stand-in for Oscar: polynomials print as its do, and have a parent."
module Algebra
struct Ring
    characteristic::Int
    names::Vector{String}
    coefficients::Any
end
Ring(characteristic, names) = Ring(characteristic, names, nothing)
struct Univariate
    text::String
    degree::Int
end
struct Extension
    root::String
    polynomial::Univariate
    base::Any
end
struct Quotient
    relations::Any
end
struct Polynomial
    ring::Union{Ring,Quotient}
    text::String
end
struct Ideal
    generators::Vector{Polynomial}
end
struct Fractions
    ring::Ring
end
struct Fraction
    numerator::Polynomial
    denominator::Polynomial
end
struct Homomorphism
    domain::Ring
    images::Vector
end
Base.show(io::IO, f::Fraction) = print(io, "($(f.numerator))//($(f.denominator))")
Base.parent(f::Fraction) = Fractions(parent(f.numerator))
Base.denominator(f::Fraction) = f.denominator
base_ring(K::Fractions) = K.ring
base_ring(R::Ring) = R.coefficients
base_ring(K::Extension) = K.base
gen(K::Extension) = K.root
defining_polynomial(K::Extension) = K.polynomial
degree(f::Univariate) = f.degree
Base.show(io::IO, f::Univariate) = print(io, f.text)
domain(f::Homomorphism) = f.domain
codomain(f::Homomorphism) = parent(first(f.images))
(f::Homomorphism)(x::Polynomial) = f.images[findfirst(==(x.text), f.domain.names)]
Base.show(io::IO, f::Polynomial) = print(io, f.text)
Base.show(io::IO, I::Ideal) = print(io, "Ideal with $(length(I.generators)) generators")
Base.parent(f::Polynomial) = f.ring
gens(R::Ring) = [Polynomial(R, name) for name in R.names]
gens(I::Ideal) = I.generators
gens(R::Quotient) = gens(parent(first(gens(R.relations))))
modulus(R::Quotient) = R.relations
characteristic(R::Ring) = R.characteristic
end

@testset "Projdeg" begin
    @testset "the examples in the help and the manual" begin
        package = pkgdir(Projdeg)
        manual = joinpath(package, "..", "..", "docs", "julia.md")
        pages = read.([manual; readdir(joinpath(package, "src"); join=true)], String)
        steps = collect(eachmatch(r"^julia> (.*)\n((?:(?!julia>|```).+\n)*)"m, join(pages)))
        @test length(steps) > length(Projdeg.TASKS)
        session = Module()
        Core.eval(session, :(using Projdeg))
        for (line, printed) in steps
            value = Core.eval(session, Meta.parse(line))
            isempty(printed) || @test (line, repr("text/plain", value)) == (line, chomp(printed))
        end
    end

    @testset "the paper's example" for source in (EXAMPLE, split(EXAMPLE, ",")), method in (:auto, "paper")
        @test projective_degrees(source; method) == [1, 4, 0, 0, 0]
        @test segre(source; method).coefficients == [0, 0, 16, -128, 768]
        @test csm(source; method).coefficients == [0, 0, 12, 8, 5]
        @test euler(source; method) == 5
    end

    @testset "integers of any size" begin
        fermat = join(("x$k^100" for k in 0:12), "+")
        @test euler(fermat; assume_smooth=true) == (big(-99)^13 - 1) ÷ 100 + 13
    end

    @testset "spaces" begin
        @test euler("x*y"; variables=[:x, :y, :z]) == 3
        @test euler([]; variables="x0..x3") == 4
        @test euler("R = ZZ/32749[x,y,z,w]; I = ideal(x*y)") == 4
        @test euler(["x*y - 1"]; ambient=:affine) == 0
        @test repr(segre(["u"]; variables=[[:x, :y, :z], [:u, :v]])) == "h2"
        @test projective_degrees("x*u, y*v"; variables="x, y; u, v") isa ChowClass
        @test failure(() -> sectional_euler("u"; variables="x, y; u, v")).kind == :unsupported
        json = """{"variables": ["x", "y"], "ambient": "projective", "generators": ["x"]}"""
        @test failure(() -> Projdeg.count(json)).kind == :unsupported
    end

    @testset "objects that print as polynomials" begin
        @test euler(:(x^2 + x * y + 1 // 4 * y^2)) == 1
        ring = Algebra.Ring(32749, ["x[1]", "x[2]", "x[3]"])
        lines = Algebra.Polynomial(ring, "x[1]^2 + 32749*x[2]^2")
        # Over this field it is a double line, in the plane.
        @test csm(lines).coefficients == csm(Algebra.Ideal([lines])).coefficients == [0, 1, 2]
        @test occursin("32749 already", failure(() -> euler(lines; characteristic=0)).message)
        other = Algebra.Polynomial(Algebra.Ring(0, ["x"]), "x")
        @test occursin("two rings", failure(() -> euler([lines, other])).message)
        residue = Algebra.Polynomial(Algebra.Quotient(Algebra.Ideal([lines])), "x[1]")
        @test occursin("`inside`", failure(() -> euler(residue)).message)
        system = (expressions=[:(x₁ * x₂ - 1)], variables=[:x₁, :x₂, :x₃], parameters=[])
        @test Projdeg.euler(system; ambient=:affine, complement=true) == 1
        # A quadric surface, and the cone over it.
        entries = [Symbol("x$(i)₋$j") for i in ("₁", "₁₀"), j in ("₁", "₂")]
        determinant = "x₁₋₁*x₁₀₋₂ - x₁₋₂*x₁₀₋₁"
        @test euler("x₁₋₁x₂₋₂ - x₁₋₂x₂₋₁") == euler(determinant; variables=entries) == 4
        @test euler((expressions=[determinant], variables=[vec(entries); :y])) == 5
        @test euler((expressions=["a₁₋₁*x^2 + y^2"], variables=[:x, :y], parameters=[Symbol("a₁₋₁")])) == 2
    end

    @testset "fields" begin
        # A binary quadric is one point or two, as its discriminant is zero or not.
        square = "x^2 + 2*i*x*y - y^2"
        @test euler(square; parameters=[:i]) == 2
        @test euler(square; parameters="i", minimal_polynomial="i^2 + 1") == 1
        @test euler(square; parameters=:i, minimal_polynomial=:(i^2 + 1), characteristic=32719) == 1
        @test euler(:(x^2 + 2im * x * y - y^2)) == 1
        @test euler((expressions=[:(x^2 + t * y^2)], variables=[:x, :y], parameters=[:t])) == 2
    end

    @testset "an algebraic number is never taken for a general constant" begin
        field = Algebra.Extension("a", Algebra.Univariate("t^2 - 2", 2), nothing)
        over(coefficients, text) = Algebra.Polynomial(Algebra.Ring(0, ["x", "y"], coefficients), text)
        square = "x^2 + 2*a*x*y + 2*y^2"
        functions = Algebra.Fractions(Algebra.Ring(0, ["s"], field))
        for source in (over(field, square), over(functions, square))
            @test euler(source; parameters=:a, minimal_polynomial="a^2 - 2") == 1
            @test occursin(r"t\^2 - 2.*`minimal_polynomial`", failure(() -> euler(source; parameters=:a)).message)
            @test failure(() -> euler(source)).kind == :input
        end
        @test euler(over(field, "x*y")) == euler(over(functions, "x^2 - s*y^2"); parameters=:s) == 2
        tower = over(Algebra.Extension("b", Algebra.Univariate("t^2 - 3", 2), field), "a*x + b*y")
        refusal = failure(() -> euler(tower; parameters="a, b", minimal_polynomial="a^2 - 2"))
        @test occursin("several algebraic", refusal.message)
        gaussian = :(x^2 + 2im * x * y - y^2)
        @test euler(gaussian; parameters=:im) == euler(gaussian; parameters=:im, minimal_polynomial="im^2 + 1") == 1
        @test failure(() -> euler(gaussian; parameters="im, a", minimal_polynomial="a^2 - 2")).kind == :input
    end

    @testset "arithmetic of classes" begin
        fan() = Projdeg.Toric([[1, 0], [0, 1], [-1, 2], [0, -1]], [[1, 2], [2, 3], [3, 4], [4, 1]])
        in_space(text; options...) = csm(text; variables="x, y, z, w", options...)
        in_product(text; options...) = csm(text; variables="x, y, z; u, v", options...)
        in_fan(text; options...) = csm(text; variables="a, b, c, d", ambient=fan(), options...)
        for (class, f, g) in [(in_space, "x*y - z^2", "w"), (in_product, "x*u + y*v", "z"), (in_fan, "a", "b")]
            both = class(f) + class(g) - class([f, g])
            @test both == class("($f)*($g)")
            @test hash(both) == hash(class("($f)*($g)"))
            @test class("0") - both == class("($f)*($g)"; complement=true)
            @test 3 * both == both * big(3) == sum(fill(both, 3))
            @test both - both == 0 == -both + both != both
            @test (both^0, both^1, 2 - (2 - both), both - UInt(1) + 1) == (1, both, both, both)
        end
        h1, h2 = (segre(x; variables="x, y, z; u, v") for x in ("x", "u"))
        h1 *= inv(1 - h1)
        @test (repr(h1), repr(h2)) == ("h1", "h2")
        @test (1 + h1)^3 * (1 + h2)^2 == in_product("0")
        @test h1^3 == h2^2 == h1^big(10)^30 == 0 != h1^2 * h2
        @test segre("x*u + y*v"; variables="x, y, z; u, v") == (h1 + h2) * (1 + h1 + h2)^-1
        quadric, cubic = "x*y - z*w", "x^3 + y^3 + z^3 + w^3"
        @test (segre(quadric) * segre(cubic)).coefficients == [0, 0, 6, -30]
        json = """{"variables": ["a", "b"], "generators": ["a"], "ambient": "toric", "rays": [[1], [-1]], "cones": [[0], [1]]}"""
        for (call, cause) in [
            (() -> in_space("x") + csm("x*y*z"), "P^3 and P^2"),
            (() -> h1 * segre("x"; variables="x, y; u, v"), "P^2 x P^1 and P^1 x P^1"),
            (() -> inv(2 + h1), "1 or -1"),
            (() -> in_fan("a")^2, "toric"),
            (() -> csm(json) + csm(json), "`ambient`"),
        ]
            @test occursin(cause, failure(call).message)
        end
    end

    @testset "points and proofs" begin
        @test euler_obstruction("(2*x - 1)^3 - y^2"; ambient=:affine, point=[1 // 2, 0]) == 2
        @test milnor_numbers("(2*x - 1)^3 - y^2"; point=[1 // 2, 0]) == [1, 1, 2]
        @test Projdeg.count("x^3 - x^2, y"; point=[0, 0]) == 2
        @test compute(:euler, EXAMPLE; certify=true).certified
        @test !compute(:euler, EXAMPLE).certified
        # Each is a square only if its numbers are read exactly.
        for square in ("x^2 + 0.74*x*y + 1369e-4*y^2", ["x^2 + 0.74*x*y + 0.1369*y^2"])
            @test euler(square; exact_decimals=true) == 1
            @test occursin("`exact_decimals`", failure(() -> euler(square)).message)
        end
        @test euler("x^2 + 2im*x*y - y^2") == euler(["x^2 + 2im*x*y - y^2"]) == 1
    end

    @testset "parametrizations" begin
        # Hardy and Weinberg's curve has the ML degree 1, and a general scaling of it has 2.
        @test ml_degree(Parametrization([1 // 2, :t, :(t^2 / 2)])) == 1
        @test ml_degree(Parametrization([1, :(t / (1 // 2)), :(t^2)])) == 1
        @test ml_degree(Parametrization("1/t, 3, t")) == 2
        # A conic in a plane of P^3.
        @test csm(Parametrization("1, 0, (1 + t)^-1, (1 + t)^(-2)")).coefficients == [0, 0, 2, 2]
        cusp = Parametrization((expressions=[:(t^4), :(a * t^6)], variables=[:t], parameters=[:a]))
        @test Tuple(compute(:map, cusp; ambient=:affine).value) == (2, 3, 1)
        @test euler_obstruction(cusp; ambient=:affine, point=[0, 0]) == 2
        # A circle has the ED degree 2, and an ellipse 4.
        conic = Parametrization("(1 - t^2)/(1 + t^2), a^2*t/(1 + t^2)")
        @test ed_degree(conic; ambient=:affine, parameters=:a) == 4
        @test ed_degree(conic; ambient=:affine, parameters=:a, minimal_polynomial="a^2 - 2") == 2

        # Only in this characteristic is it a circle.
        line, plane = Algebra.Ring(32749, ["t"]), Algebra.Ring(32749, ["x", "y"])
        fraction(text) = Algebra.Fraction(Algebra.Polynomial.([line], [text, "t^2 + 1"])...)
        circle = fraction.(["-t^2 + 1", "32751*t"])
        @test ed_degree(Parametrization(circle); ambient=:affine) == 2
        @test ed_degree(Algebra.Homomorphism(plane, circle); ambient=:affine) == 2

        quotient = Algebra.Quotient(Algebra.Ideal([Algebra.Polynomial(plane, "x*y - 1")]))
        from_a_curve = Algebra.Homomorphism(line, [Algebra.Polynomial(quotient, "x")])
        for (call, cause) in [
            (() -> euler(Algebra.Homomorphism(plane, circle)), "`ambient`"),
            (() -> euler(from_a_curve; ambient=:affine), "quotient ring"),
            (() -> euler(Parametrization(Set(["t", "1"]))), "in order"),
            (() -> segre(Parametrization("1, t")), "parametrization"),
            (() -> euler(Parametrization("1, t"); inside="t"), "parametrization"),
            (() -> euler(Parametrization("1, t"); nonzero="t"), "`nonzero`"),
            (() -> euler("x*y"; nonzero=quotient.relations), "not an ideal"),
            (() -> ed_degree("x*y - z^2"; metric=2), "vector of weights"),
        ]
            @test occursin(cause, failure(call).message)
        end
    end

    @testset "conditions and metrics" begin
        # The moduli space of five points on a line.
        @test euler([]; ambient=:affine, nonzero=[:x, :y, :(x - 1), :(y - 1), :(x - y)]) == 2
        @test csm("R = QQ[x,y,z]; ideal(x)"; nonzero="y").coefficients == [0, 1, 1]
        # In this metric the ellipse is a circle.
        @test ed_degree("x^2 + 9*y^2 - 9"; ambient=:affine, metric=[1 // 9, 1]) == 2
    end

    @testset "options" begin
        drawn = compute(:csm, EXAMPLE)
        @test compute(:csm, EXAMPLE; drawn.seed, threads=1, timeout=Inf).trials == drawn.trials
        @test compute(:csm, EXAMPLE; drawn.seed, trials=20).trials > drawn.trials
        @test failure(() -> Projdeg.count(ENDLESS; timeout=0.05)).kind == :timeout
        @test failure(() -> Projdeg.count(ENDLESS; memory_limit=1e6)).kind == :memory_limit
        @test_logs csm(EXAMPLE; characteristic=101)
        @test_logs (:warn, r"empty") csm("x, y, z")
    end

    @testset "by-products and routes" begin
        triangle = compute(:csm, "x*y*z")
        @test triangle.sectional_euler == [3, 3]
        @test "hyperplane arrangements" in triangle.routes
        @test isempty(compute(:segre, "x*y*z").sectional_euler)
    end

    @testset "discriminants" begin
        # Two roots in the torus become one if they meet, or if one goes to 0 or to infinity.
        found = discriminant("a*x^2 + b*x + c"; parameters="a, b, c", ambient=:torus)
        @test found.euler == 2
        @test [(f.degree, f.euler) for f in found.factors] == [(1, 1), (1, 1), (2, 1)]
        @test Set(string(f.polynomial) for f in found.factors[1:2]) == Set(["a", "c"])
        conic = last(found.factors).polynomial
        sign = conic.coefficients[findfirst(==([0, 2, 0]), conic.exponents)]
        @test conic.variables == [:a, :b, :c]
        @test Dict(conic.exponents .=> sign * conic.coefficients) == Dict([0, 2, 0] => 1, [1, 0, 1] => -4)
        @test found == compute(:discriminant, :(a * x^2 + b * x + c); parameters=[:a, :b, :c], ambient=:torus).value
        @test discriminant("x - a"; parameters=:a, ambient=:affine) == Projdeg.Discriminant(1, [])
        @test occursin("parameter", failure(() -> discriminant("x*y")).message)
    end

    @testset "bad input names its cause" for (source, options, cause) in [
        ("x^2 - y", (;), "ambient=\"affine\""),
        ("x0*x2", (;), "`variables`"),
        ("x*y", (; characteristic=6), "prime"),
        ("x*y", (; characteristic=-1), "prime"),
        ("x*y", (; characteristic=big(2)^64 + 7), "characteristic"),
        ("x*y", (; seed=-1), "seed"),
        ("x*y", (; timeout=0), "timeout"),
        ("x*y", (; thread=1), "not an option"),
        ("x*y", (; ambient=:plane), "ambient"),
        ("x*y", (; ambient=Projdeg.Toric([[1]], [[1]])), "1 rays for 2"),
        ("x*y", (; ambient=Projdeg.Toric([[1], [-1]], [[0], [1]])), "from 1"),
    ]
        error = failure(() -> euler(source; options...))
        @test error.kind == :input
        @test occursin(cause, error.message)
    end

    @testset "another thread collects garbage during a call" begin
        @test Threads.nthreads() > 1
        endless = Threads.@spawn failure(() -> Projdeg.count(ENDLESS; timeout=4, threads=1))
        Libc.systemsleep(0.5)
        GC.gc(false)
        @test !istaskdone(endless)
        @test fetch(endless).kind == :timeout
    end

    @testset "Ctrl-C ends the work and not the session" begin
        program = """
            using Projdeg
            Base.exit_on_sigint(false)
            work(ideal) = Projdeg.count(ideal; timeout=30)
            work(["x - 1"])
            try
                run(`sh -c "sleep 1; kill -INT \$(getpid())"`; wait=false)
                work($ENDLESS)
            catch error
                print(error, " ", euler($(repr(EXAMPLE))))
            end
            """
        command = `$(Base.julia_cmd()) --threads 1,0 --project=$(Base.active_project()) -e $program`
        @test read(command, String) == "InterruptException() 5"
    end
end
