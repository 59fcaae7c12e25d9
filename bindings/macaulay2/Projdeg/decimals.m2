-- Polynomials over RR, as ExactDecimals takes them: each coefficient is the decimal that shows its
-- meaningful digits, which for RR_53 are 15.

decimalValue = c -> (
    if not isFinite c then invalid("the coefficient " | toString c | " is not finite");
    parts := separate("e", format(0, c));
    digits := separate("\\.", parts#0);
    places := (if #digits > 1 then #digits#1 else 0) - (if #parts > 1 then value parts#1 else 0);
    value concatenate digits / 10^places)

isOverReals = x -> instance(ring x, PolynomialRing) and instance(coefficientRing ring x, RealField)

-- The same polynomials over QQ, if they are over RR. Anything else stays as it is.
withExactDecimals = x -> (
    if instance(x, List) then apply(x, withExactDecimals)
    else if instance(x, Ideal) and isOverReals x then ideal withExactDecimals prepend(0_(ring x), x_*)
    else if instance(x, Matrix) and isOverReals x then withExactDecimals ideal x
    else if instance(x, RingElement) and isOverReals x then (
        S := cached(ring x, "projdeg ring over QQ", () -> QQ monoid ring x);
        0_S + sum(listForm x, (powers, c) -> decimalValue c * S_powers))
    else x)
