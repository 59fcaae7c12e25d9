"""
Characteristic classes and algebraic degrees of a scheme, from its ideal.

```jldoctest
julia> csm("4*x3*x2*x4*x1-x0^3*x1, x0*x1*x3*x4-x2^3*x3")
12*h^2 + 8*h^3 + 5*h^4
```

An ideal is a text, or anything that prints as polynomials. A variety may be a
[`Parametrization`](@ref) instead. Every function takes the keywords that [`compute`](@ref) describes.
"""
module Projdeg

import Libdl

export ChowClass, Parametrization, ProjdegError, compute, sectional_euler

include("library.jl")
include("objects.jl")
include("parametrizations.jl")
include("ideals.jl")
include("values.jl")
include("arithmetic.jl")
include("results.jl")
include("compute.jl")
include("tasks.jl")

# One that Base has too, such as `count`, would hide both.
for task in values(TASKS), name in task.keys
    isdefined(Base, name) || @eval export $name
end

end
