# Finding the shared library, and calling it so that a failure is an exception.

"""
A failure. `kind` is `:input`, `:unsupported`, `:timeout`, `:memory_limit`, `:inconclusive`,
`:library` or `:other`, and `message` names the cause.
"""
struct ProjdegError <: Exception
    kind::Symbol
    message::String
end

Base.showerror(io::IO, error::ProjdegError) = print(io, "ProjdegError: ", error.message)

refuse(message::String) = throw(ProjdegError(:input, message))

const NOT_HOMOGENEOUS = 5
const CANCELLED = 9
const KINDS = Dict(
    (status => :input for status in (2, 3, 4, 5, 6, 8))...,
    7 => :unsupported,
    10 => :timeout,
    11 => :memory_limit,
    12 => :inconclusive,
)

const REMEDY = "install projdeg, or set PROJDEG_LIBRARY to the library's file"
const LIBRARY = Ref(C_NULL)

function locations()::Vector{String}
    given = get(ENV, "PROJDEG_LIBRARY", "")
    isempty(given) || return [given]
    built, installed =
        Sys.iswindows() ? ("projdeg.dll", "projdeg.dll") :
        Sys.isapple() ? ("libprojdeg.dylib", "libprojdeg.0.dylib") :
        ("libprojdeg.so", "libprojdeg.so.0")
    checkout = normpath(@__DIR__, "..", "..", "..", "target", "release", built)
    prefixes = (dirname(Sys.BINDIR), joinpath(homedir(), ".local"), "/usr/local")
    return [checkout; installed; [joinpath(prefix, "lib", installed) for prefix in prefixes]]
end

function library()::Ptr{Cvoid}
    if LIBRARY[] == C_NULL
        path = Libdl.find_library(locations())
        if isempty(path)
            throw(ProjdegError(:library, "cannot load $(join(locations(), " or ")): $REMEDY"))
        end
        LIBRARY[] = Libdl.dlopen(path)
    end
    return LIBRARY[]
end

function entry(name::Symbol)::Ptr{Cvoid}
    found = Libdl.dlsym(library(), "projdeg_$name"; throw_error=false)
    found === nothing || return found
    throw(ProjdegError(:library, "the library is too old to have projdeg_$name: $REMEDY"))
end

"The version of the shared library in use."
library_version()::VersionNumber =
    VersionNumber(unsafe_string(@ccall $(entry(:version))()::Cstring))

c_type(::Type{T}) where {T<:Number} = T
c_type(::Type{String}) = Cstring
c_type(::Type{Vector{String}}) = Ptr{Cstring}
c_type(::Type{<:Union{Ptr,Ref,Array}}) = Ptr{Cvoid}

# Each argument goes to C as its own type, so the caller gives an integer its width.
@generated function status_of(address::Ptr{Cvoid}, arguments...)
    values = (:(arguments[$k]) for k in eachindex(arguments))
    return :(ccall(address, Int32, ($(map(c_type, arguments)...),), $(values...)))
end

function call(name::Symbol, arguments...)::Nothing
    # Ctrl-C, pressed often, would otherwise throw through the library's frames.
    disable_sigint() do
        status = status_of(entry(name), arguments...)
        status == 0 && return
        status == CANCELLED && throw(InterruptException())
        message = in_keywords(unsafe_string(@ccall $(entry(:last_error))()::Cstring))
        if status == NOT_HOMOGENEOUS
            message *= "; for a scheme in affine space, add ambient=\"affine\""
        end
        throw(ProjdegError(get(KINDS, status, :other), message))
    end
end

"The message, with the command's flags as keywords."
in_keywords(message::String)::String =
    replace(message, r"(?<= )--[a-z][a-z-]+" => flag -> "`$(replace(flag[3:end], '-' => '_'))`")

"The output, of the type `T`, of a function that makes no handle."
function output(::Type{T}, name::Symbol, arguments...)::T where {T}
    out = Ref{T}()
    call(name, arguments..., out)
    return out[]
end

output(::Type{String}, name::Symbol, arguments...)::String =
    unsafe_string(output(Ptr{UInt8}, name, arguments...))

"The positions, as C counts them, in a list whose length the function `counter` gives."
positions(counter::Symbol, owner...)::Vector{Csize_t} =
    0:Int(output(Csize_t, counter, owner...))-1

"The entries of such a list."
outputs(::Type{T}, counter::Symbol, name::Symbol, owner...) where {T} =
    T[output(T, name, owner..., position) for position in positions(counter, owner...)]

"The handles that one computation has made, each with its kind."
const Handles = Vector{Pair{Symbol,Base.RefValue{Ptr{Cvoid}}}}

function with_handles(work)
    handles = Handles()
    try
        return work(handles)
    finally
        for (kind, handle) in handles
            @ccall $(entry(Symbol(kind, :_free)))(handle[]::Ptr{Cvoid})::Cvoid
        end
    end
end

function make!(handles::Handles, kind::Symbol, name::Symbol, arguments...)::Ptr{Cvoid}
    handle = Ref(C_NULL)
    # Listed first, since an interrupt can come just as the call returns.
    push!(handles, kind => handle)
    call(name, arguments..., handle)
    return handle[]
end

"The library calls this as it works, which lets Ctrl-C in, and other threads collect garbage."
function is_interrupted(::Ptr{Cvoid}, ::UInt64, ::UInt64)::Int32
    try
        reenable_sigint(() -> GC.safepoint())
        return 0
    catch
        return 1
    end
end

function fitted(::Type{T}, name::Symbol, value)::T where {T<:Integer}
    value isa Integer && typemin(T) <= value <= typemax(T) && return value
    refuse("$name must be an integer from $(typemin(T)) to $(typemax(T))")
end

"The number in C of one of `choices`."
function position_of(name::Symbol, value, choices::Tuple)::Int32
    found = findfirst(==(string(value)), choices)
    found === nothing && refuse("$name must be one of $(join(choices, ", ")), not $value")
    return found - 1
end
