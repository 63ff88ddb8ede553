package org.worldtube.app.expression;

import java.util.Locale;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;

/** What a node of an expression does. From {@link #IF} on, each is a function that users call by its name. */
enum Operation {
    CONSTANT(0),
    X(0),
    Y(0),
    T(0),
    /** A component of an {@link InputField}; the node's value is its number. */
    INPUT(0),
    /** The value of a species; the node's value is its number. */
    STATE(0),
    /** The two components of a vector. No program holds one. */
    VECTOR(2),
    NEGATE(1),
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    /** By multiplication: the second operand is a small constant, at least 2. */
    WHOLE_POWER(2),
    /** A product in a derivative. It is 0 if either factor is, whatever the other. */
    CHAIN(2),
    LESS(2),
    AT_MOST(2),
    EQUAL(2),
    IF(3),
    ABS(1),
    SIGN(1),
    FLOOR(1),
    CEIL(1),
    MOD(2),
    MIN(2),
    MAX(2),
    SQRT(1),
    CBRT(1),
    POW(2),
    HYPOT(2),
    EXP(1),
    LOG(1),
    LOG10(1),
    SIN(1),
    COS(1),
    TAN(1),
    ASIN(1),
    ACOS(1),
    ATAN(1),
    ATAN2(2),
    SINH(1),
    COSH(1),
    TANH(1),
    ERF(1),
    ERFC(1),
    ERFCX(1);

    private final int arity;

    Operation(int arity) {
        this.arity = arity;
    }

    int arity() {
        return arity;
    }

    boolean isFunction() {
        return compareTo(IF) >= 0;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The result of an operation with one operand or two; with one, {@code b} is ignored. */
    double apply(double a, double b) {
        return switch (this) {
            case NEGATE -> -a;
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case WHOLE_POWER -> Functions.wholePower(a, (int) b);
            case CHAIN -> Functions.chain(a, b);
            case LESS -> Functions.less(a, b);
            case AT_MOST -> Functions.atMost(a, b);
            case EQUAL -> Functions.equal(a, b);
            case ABS -> Math.abs(a);
            case SIGN -> Math.signum(a);
            case FLOOR -> Math.floor(a);
            case CEIL -> Math.ceil(a);
            case MOD -> Functions.mod(a, b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case SQRT -> Math.sqrt(a);
            case CBRT -> Math.cbrt(a);
            case POW -> Math.pow(a, b);
            case HYPOT -> Math.hypot(a, b);
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case LOG10 -> Math.log10(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case ATAN2 -> Math.atan2(a, b);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case ERF -> Erf.value(a);
            case ERFC -> Erfc.value(a);
            case ERFCX -> Erfcx.value(a);
            case CONSTANT, X, Y, T, INPUT, STATE, VECTOR, IF ->
                throw new IllegalStateException(this + " has not one operand or two");
        };
    }
}
