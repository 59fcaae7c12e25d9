# One function for each result. To refresh them: PROJDEG_BLESS=1 cargo test --test generated

# BEGIN generated: tasks
const TASKS = Dict(
    :projective_degrees => Row(0, nothing, [:projective_degrees]),
    :polar_degrees => Row(1, nothing, [:polar_degrees]),
    :segre => Row(2, nothing, [:segre]),
    :chern_fulton => Row(3, nothing, [:chern_fulton]),
    :csm => Row(4, nothing, [:csm]),
    :euler => Row(5, nothing, [:euler]),
    :multiplicity => Row(6, nothing, [:multiplicity]),
    :count => Row(7, :affine, [:count]),
    :ml_degree => Row(8, nothing, [:ml_degree]),
    :ed_degree => Row(9, nothing, [:ed_degree]),
    :generic_ed_degree => Row(10, nothing, [:generic_ed_degree]),
    :conormal_degrees => Row(11, nothing, [:conormal_degrees]),
    :chern_mather => Row(12, nothing, [:chern_mather]),
    :euler_obstruction => Row(13, nothing, [:euler_obstruction]),
    :map => Row(14, nothing, [:map_degree, :image_degree, :image_dimension]),
    :milnor_numbers => Row(15, :affine, [:milnor_numbers]),
    :le_numbers => Row(16, :affine, [:le_numbers]),
    :segre_numbers => Row(17, :affine, [:segre_numbers]),
    :discriminant => Row(18, nothing, [:discriminant]),
)

"""
    projective_degrees(ideal; options...)

The projective degrees of the rational map given by the ideal's forms of degree d, the highest
degree of a generator. In a product or a toric variety they are multidegrees. With an enclosing
scheme Y, the map is restricted to Y.

[`compute`](@ref) has the keywords. The standard Cremona map takes lines to conics:

```jldoctest
julia> projective_degrees("x*y, y*z, z*x") == [1, 2, 1]
true
```
"""
projective_degrees(ideal; options...)::Union{Vector{BigInt},ChowClass} =
    compute(:projective_degrees, ideal; options...).value

"""
    polar_degrees(ideal; options...)

The projective degrees of the gradient map of a hypersurface, given by one generator.

[`compute`](@ref) has the keywords. A nodal cubic:

```jldoctest
julia> polar_degrees("x^3 + x^2*z - y^2*z") == [1, 2, 3]
true
```
"""
polar_degrees(ideal; options...)::Vector{BigInt} =
    compute(:polar_degrees, ideal; options...).value

"""
    segre(ideal; options...)

The Segre class of the scheme X, pushed forward to the ambient space. With an enclosing scheme Y it
is s(X, Y).

[`compute`](@ref) has the keywords. The twisted cubic, and a line on a quadric cone:

```jldoctest
julia> segre("x*z - y^2, y*w - z^2, x*w - y*z")
3*h^2 - 10*h^3

julia> segre("x, z", inside="x*y - z^2", variables="x, y, z, w")
h^2
```
"""
segre(ideal; options...)::ChowClass =
    compute(:segre, ideal; options...).value

"""
    chern_fulton(ideal; options...)

The Chern-Fulton class. For a smooth scheme it is the Chern class.

[`compute`](@ref) has the keywords. A K3 surface:

```jldoctest
julia> chern_fulton("x^4 + y^4 + z^4 + w^4")
4*h + 24*h^3
```
"""
chern_fulton(ideal; options...)::ChowClass =
    compute(:chern_fulton, ideal; options...).value

"""
    csm(ideal; options...)

The Chern-Schwartz-MacPherson class. It also gives the Euler characteristic, and in P^n those of
general linear sections.

[`compute`](@ref) has the keywords. A triangle, and the torus that it bounds:

```jldoctest
julia> csm("x*y*z")
3*h + 3*h^2

julia> csm("x*y*z", complement=true)
1
```
"""
csm(ideal; options...)::ChowClass =
    compute(:csm, ideal; options...).value

"""
    euler(ideal; options...)

The topological Euler characteristic. This can be far cheaper than the whole CSM class.

[`compute`](@ref) has the keywords. The quintic threefold, and the torus less a line:

```jldoctest
julia> euler("x^5 + y^5 + z^5 + v^5 + w^5")
-200

julia> euler("1 + x + y", ambient="torus", complement=true)
1
```
"""
euler(ideal; options...)::BigInt =
    compute(:euler, ideal; options...).value

"""
    multiplicity(ideal; options...)

The multiplicity of an enclosing scheme Y along the subvariety X that the generators cut out of it.

[`compute`](@ref) has the keywords. A cusp:

```jldoctest
julia> multiplicity("x, y", inside="x^3 - y^2*z")
2
```
"""
multiplicity(ideal; options...)::BigInt =
    compute(:multiplicity, ideal; options...).value

"""
    count(ideal; options...)

The number of solutions in affine space or the torus, counted with multiplicity. If a point is
given, it is the multiplicity of that solution: the length of the local ring.

[`compute`](@ref) has the keywords. A circle and a cubic, and the order of contact of a circle with
a parabola:

```jldoctest
julia> Projdeg.count("x^2 + y^2 - 1, y - x^3")
6

julia> Projdeg.count("x^2 + y^2 - 1, x^2 + 2*y - 2", point=[0, 1])
4
```
"""
count(ideal; options...)::BigInt =
    compute(:count, ideal; options...).value

"""
    ml_degree(ideal; options...)

The maximum likelihood degree of a statistical model. In P^n the coordinates are scaled to add up to
1. In affine space and the torus no such equation is added.

[`compute`](@ref) has the keywords. The estimate for two independent coins is a rational function of
the data. For a general conic in the simplex it solves a sextic:

```jldoctest
julia> ml_degree("hh*tt - ht*th")
1

julia> ml_degree("p^2 + 2*q^2 - 5*r^2")
6
```
"""
ml_degree(ideal; options...)::BigInt =
    compute(:ml_degree, ideal; options...).value

"""
    ed_degree(ideal; options...)

The Euclidean distance degree of an affine variety, or of the cone over a projective one.

[`compute`](@ref) has the keywords. Through a general point pass four normals of an ellipse, and two
of a circle:

```jldoctest
julia> ed_degree("x^2 + 9*y^2 - 9", ambient="affine")
4

julia> ed_degree("x^2 + y^2 - 9", ambient="affine")
2
```
"""
ed_degree(ideal; options...)::BigInt =
    compute(:ed_degree, ideal; options...).value

"""
    generic_ed_degree(ideal; options...)

The Euclidean distance degree with a general weight for each coordinate.

[`compute`](@ref) has the keywords. In a general metric, a circle is an ellipse:

```jldoctest
julia> generic_ed_degree("x^2 + y^2 - 9", ambient="affine")
4
```
"""
generic_ed_degree(ideal; options...)::BigInt =
    compute(:generic_ed_degree, ideal; options...).value

"""
    conormal_degrees(ideal; options...)

The n multidegrees of the conormal variety of a variety in P^n. Of those that are not zero, the
first is the degree of the dual variety, and the last is the degree of the variety itself.

[`compute`](@ref) has the keywords. The dual of a nodal cubic is a quartic:

```jldoctest
julia> conormal_degrees("x^3 + x^2*z - y^2*z") == [4, 3]
true
```
"""
conormal_degrees(ideal; options...)::Vector{BigInt} =
    compute(:conormal_degrees, ideal; options...).value

"""
    chern_mather(ideal; options...)

The Chern-Mather class. For a smooth variety it is the Chern class.

[`compute`](@ref) has the keywords. A cusp counts twice, so this cubic has one point more than in
its CSM class:

```jldoctest
julia> chern_mather("x^3 - y^2*z")
3*h + 3*h^2
```
"""
chern_mather(ideal; options...)::ChowClass =
    compute(:chern_mather, ideal; options...).value

"""
    euler_obstruction(ideal; options...)

The local Euler obstruction at a point. It is 1 at a smooth point, and 0 off the variety.

[`compute`](@ref) has the keywords. At the tip of the cone over a smooth plane curve of degree d, it
is 2d - d^2:

```jldoctest
julia> euler_obstruction("x^3 + y^3 + z^3", ambient="affine", point=[0, 0, 0])
-3
```
"""
euler_obstruction(ideal; options...)::BigInt =
    compute(:euler_obstruction, ideal; options...).value

"""
    map_degree(ideal; options...)

The degree of the map, from the task `map`. The degree of a rational map, and the degree and
dimension of its image. The map is given by a parametrization, or else its coordinates are the
generators and its source is P^n or an enclosing variety. Its degree is 0 if the fibres are not
finite.

[`compute`](@ref) has the keywords. The standard Cremona map is birational. A conic is a double
cover of a line:

```jldoctest
julia> map_degree("x*y, y*z, z*x")
1

julia> map_degree("x, y", inside="x*y - z^2")
2
```
"""
map_degree(ideal; options...)::BigInt =
    compute(:map, ideal; options...).value.map_degree

"""
    image_degree(ideal; options...)

The image's degree, from the task `map`. The degree of a rational map, and the degree and dimension
of its image. The map is given by a parametrization, or else its coordinates are the generators and
its source is P^n or an enclosing variety. Its degree is 0 if the fibres are not finite.

[`compute`](@ref) has the keywords. The twisted cubic:

```jldoctest
julia> image_degree("s^3, s^2*t, s*t^2, t^3")
3
```
"""
image_degree(ideal; options...)::BigInt =
    compute(:map, ideal; options...).value.image_degree

"""
    image_dimension(ideal; options...)

The image's dimension, from the task `map`. The degree of a rational map, and the degree and
dimension of its image. The map is given by a parametrization, or else its coordinates are the
generators and its source is P^n or an enclosing variety. Its degree is 0 if the fibres are not
finite.

[`compute`](@ref) has the keywords. This map of the plane is not dominant, since its image is a
conic:

```jldoctest
julia> image_dimension("x^2, x*y, y^2", variables="x, y, z")
1
```
"""
image_dimension(ideal; options...)::BigInt =
    compute(:map, ideal; options...).value.image_dimension

"""
    milnor_numbers(ideal; options...)

The Milnor numbers of an isolated complete intersection singularity at a point. The list has 1, then
the Milnor numbers of general linear sections of rising dimension, and last that of the singularity
itself.

[`compute`](@ref) has the keywords. The surface singularity E8, whose general plane section is a
cusp:

```jldoctest
julia> milnor_numbers("x^2 + y^3 + z^5", point=[0, 0, 0]) == [1, 1, 2, 8]
true
```
"""
milnor_numbers(ideal; options...)::Vector{BigInt} =
    compute(:milnor_numbers, ideal; options...).value

"""
    le_numbers(ideal; options...)

The Le numbers lambda^0, .., lambda^(n-1) at a point of a hypersurface, given by one generator. They
are taken in general coordinates, and the singularity need not be isolated.

[`compute`](@ref) has the keywords. The pinch point of Whitney's umbrella lies on a line of nodes:

```jldoctest
julia> le_numbers("x^2 - y^2*z", point=[0, 0, 0]) == [2, 1, 0]
true
```
"""
le_numbers(ideal; options...)::Vector{BigInt} =
    compute(:le_numbers, ideal; options...).value

"""
    segre_numbers(ideal; options...)

The Segre numbers e_1, .., e_n of the ideal at a point. At an isolated zero the last is the
Hilbert-Samuel multiplicity.

[`compute`](@ref) has the keywords. A line with an embedded point:

```jldoctest
julia> segre_numbers("x^2, x*y", point=[0, 0]) == [1, 2]
true
```
"""
segre_numbers(ideal; options...)::Vector{BigInt} =
    compute(:segre_numbers, ideal; options...).value

"""
    discriminant(ideal; options...)

The Euler discriminant: each irreducible polynomial in the parameters on whose zeros the Euler
characteristic differs from its general value, with the value there.

[`compute`](@ref) has the keywords. A quadratic equation has two roots, unless they meet:

```jldoctest
julia> discriminant("x^2 + b*x + c", parameters="b, c", ambient="affine")
Euler characteristic 2 in general
  1 where b^2 - 4*c = 0
```
"""
discriminant(ideal; options...)::Discriminant =
    compute(:discriminant, ideal; options...).value
# END generated
