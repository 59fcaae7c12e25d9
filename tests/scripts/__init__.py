"""Random short scripts, read by projdeg and run by Macaulay2, Singular and Sage."""
