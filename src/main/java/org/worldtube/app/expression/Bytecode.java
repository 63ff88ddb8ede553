package org.worldtube.app.expression;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.worldtube.fem.Field;
import org.worldtube.fem.StateField;

/**
 * Writes a program as the method that one would write by hand. Only operations and numbers go into it, never a
 * user's text. A step that is used twice is computed once, ahead; any other where it is used, so an {@code if}
 * skips the branch that it does not take.
 */
final class Bytecode {

    /** The local variables of {@code at}; a double takes two. */
    private static final int X_SLOT = 1;

    private static final int Y_SLOT = 3;
    private static final int T_SLOT = 5;
    private static final int STATE_SLOT = 7;

    private final String base;
    private final Node[] steps;
    private final MethodVisitor code;
    /** Where a step's result is kept; 0 if it is not. */
    private final int[] slots;

    private Bytecode(String base, Program program, MethodVisitor code) {
        this.base = base;
        steps = program.steps();
        this.code = code;
        slots = new int[steps.length];
    }

    static Field compile(Program program, ExpressionText source, double least) {
        return subclass(CompiledField.class, program, source, program, source, least);
    }

    static StateField.Formula compileWithState(Program program, ExpressionText source) {
        return subclass(CompiledFormula.class, program, source, program);
    }

    /** An instance of a new subclass. The arguments are for the one constructor, which both have. */
    private static <T> T subclass(Class<T> type, Program program, ExpressionText source, Object... arguments) {
        String base = Type.getInternalName(type);
        Constructor<?> inherited = type.getDeclaredConstructors()[0];
        boolean hasState = type == CompiledFormula.class;
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        writer.visit(Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, base + "Code", null, base, null);
        writeConstructor(writer, base, Type.getConstructorDescriptor(inherited));
        new Bytecode(
                        base,
                        program,
                        writer.visitMethod(Opcodes.ACC_PUBLIC, "at", hasState ? "(DDD[D)D" : "(DDD)D", null, null))
                .writeAt(hasState);
        try {
            return MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass()
                    .asSubclass(type)
                    .getDeclaredConstructor(inherited.getParameterTypes())
                    .newInstance(arguments);
        } catch (ReflectiveOperationException failure) {
            throw new LinkageError("the code of " + source.place() + " does not load", failure);
        }
    }

    private static void writeConstructor(ClassWriter writer, String base, String descriptor) {
        MethodVisitor constructor = writer.visitMethod(0, "<init>", descriptor, null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        int slot = 1;
        for (Type argument : Type.getArgumentTypes(descriptor)) {
            constructor.visitVarInsn(argument.getOpcode(Opcodes.ILOAD), slot);
            slot += argument.getSize();
        }
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, base, "<init>", descriptor, false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
    }

    private void writeAt(boolean hasState) {
        int[] uses = new int[steps.length];
        for (Node node : steps) {
            for (int operand : node.operands()) {
                uses[operand]++;
            }
        }
        int slot = STATE_SLOT - 1;
        for (int step = 0; step < steps.length; step++) {
            if (uses[step] > 1 && (steps[step].operands().length > 0 || steps[step].operation() == Operation.INPUT)) {
                push(step);
                slot += 2;
                slots[step] = slot;
                code.visitVarInsn(Opcodes.DSTORE, slot);
            }
        }
        if (hasState) {
            push(steps.length - 1);
        } else {
            code.visitVarInsn(Opcodes.ALOAD, 0);
            push(steps.length - 1);
            pushPoint();
            code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, base, "checked", "(DDDD)D", false);
        }
        code.visitInsn(Opcodes.DRETURN);
        code.visitMaxs(0, 0);
    }

    private void push(int step) {
        Node node = steps[step];
        if (slots[step] > 0) {
            code.visitVarInsn(Opcodes.DLOAD, slots[step]);
        } else if (node.operation() == Operation.IF) {
            pushChoice(node);
        } else if (node.operation() == Operation.WHOLE_POWER) {
            push(node.operand(0));
            raise((int) steps[node.operand(1)].value());
        } else {
            for (int operand : node.operands()) {
                push(operand);
            }
            operate(node);
        }
    }

    private void operate(Node node) {
        Operation operation = node.operation();
        switch (operation) {
            case CONSTANT -> code.visitLdcInsn(node.value());
            case X -> code.visitVarInsn(Opcodes.DLOAD, X_SLOT);
            case Y -> code.visitVarInsn(Opcodes.DLOAD, Y_SLOT);
            case T -> code.visitVarInsn(Opcodes.DLOAD, T_SLOT);
            case INPUT -> pushInput((int) node.value());
            case STATE -> {
                code.visitVarInsn(Opcodes.ALOAD, STATE_SLOT);
                code.visitLdcInsn((int) node.value());
                code.visitInsn(Opcodes.DALOAD);
            }
            case NEGATE -> code.visitInsn(Opcodes.DNEG);
            case ADD -> code.visitInsn(Opcodes.DADD);
            case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
            case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
            case DIVIDE -> code.visitInsn(Opcodes.DDIV);
            case CHAIN, LESS, EQUAL, MOD -> call(Functions.class, operation.label(), 2);
            case AT_MOST -> call(Functions.class, "atMost", 2);
            case SIGN -> call(Math.class, "signum", 1);
            case ERF -> call(Erf.class, "value", 1);
            case ERFCX -> call(Erfcx.class, "value", 1);
            case ERFC -> call(Erfc.class, "value", 1);
            default -> call(Math.class, operation.label(), operation.arity());
        }
    }

    private void pushPoint() {
        code.visitVarInsn(Opcodes.DLOAD, X_SLOT);
        code.visitVarInsn(Opcodes.DLOAD, Y_SLOT);
        code.visitVarInsn(Opcodes.DLOAD, T_SLOT);
    }

    private void pushInput(int number) {
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitFieldInsn(Opcodes.GETFIELD, base, "inputs", Type.getDescriptor(Field[].class));
        code.visitLdcInsn(number);
        code.visitInsn(Opcodes.AALOAD);
        pushPoint();
        code.visitMethodInsn(Opcodes.INVOKEINTERFACE, Type.getInternalName(Field.class), "at", "(DDD)D", true);
    }

    private void call(Class<?> owner, String method, int arity) {
        code.visitMethodInsn(
                Opcodes.INVOKESTATIC, Type.getInternalName(owner), method, arity == 1 ? "(D)D" : "(DD)D", false);
    }

    /** Replaces the top of the stack as {@link Functions#wholePower} would. */
    private void raise(int exponent) {
        if (exponent == 1) {
            return;
        }
        code.visitInsn(Opcodes.DUP2);
        if (exponent % 2 == 0) {
            code.visitInsn(Opcodes.DMUL);
            raise(exponent / 2);
        } else {
            raise(exponent - 1);
            code.visitInsn(Opcodes.DMUL);
        }
    }

    /** A condition that is NaN stays on the stack as the result. */
    private void pushChoice(Node choice) {
        Label otherwise = new Label();
        Label end = new Label();
        push(choice.operand(0));
        code.visitInsn(Opcodes.DUP2);
        code.visitInsn(Opcodes.DUP2);
        code.visitInsn(Opcodes.DCMPL);
        code.visitJumpInsn(Opcodes.IFNE, end);
        code.visitInsn(Opcodes.DCONST_0);
        code.visitInsn(Opcodes.DCMPL);
        code.visitJumpInsn(Opcodes.IFEQ, otherwise);
        push(choice.operand(1));
        code.visitJumpInsn(Opcodes.GOTO, end);
        code.visitLabel(otherwise);
        push(choice.operand(2));
        code.visitLabel(end);
    }
}
