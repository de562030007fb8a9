package dev.undershoot.codegen.compile;

import static dev.undershoot.codegen.compile.MethodAssembler.DOUBLES;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import dev.undershoot.codegen.graph.Code;
import dev.undershoot.codegen.graph.ParameterTerms;
import dev.undershoot.codegen.graph.Program;
import dev.undershoot.codegen.graph.ProgramPart;
import dev.undershoot.codegen.graph.ResultArray;
import dev.undershoot.codegen.graph.SourceArray;
import dev.undershoot.codegen.kernel.Kernel;
import dev.undershoot.codegen.kernel.Kernels;
import dev.undershoot.modeling.equations.Equations;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes a model as a subclass of {@link AssembledMechanism}, with the same statements as its Java source. Starting
 * javac and compiling that source would take longer than the derivation.
 */
public final class ClassAssembler {
    static final String BASE = Type.getInternalName(AssembledMechanism.class);

    private static final String STATE = Type.getDescriptor(AssembledMechanism.State.class);

    /** So many characters fit a constant's 65,535 bytes. */
    private static final int LONGEST_TEXT = 20_000;

    private final String name;
    private final Kernels kernels;
    private final ClassWriter main;
    private final Map<String, byte[]> bytecode = new TreeMap<>();
    private final ParameterTerms terms = new ParameterTerms();
    private int scratch;

    private ClassAssembler(String className, Kernels kernels) {
        this.name = className.replace('.', '/');
        this.kernels = kernels;
        main = start(ACC_PUBLIC, name, BASE);
    }

    /** Returns the class with the given binary name, and those that hold its programs. */
    public static ClassFiles assemble(String className, Equations equations, String fingerprint) {
        Kernels kernels = new Kernels(equations, false, Kernels.UNROLLING_LIMIT);
        ClassAssembler assembler = new ClassAssembler(className, kernels);
        kernels.methods().forEach(assembler::addKernel);
        assembler.addFormula(AssembledMechanism.RESOLVE, SourceArray.GIVEN, kernels.parameters());
        assembler.addFormula(AssembledMechanism.TERMS, SourceArray.P, assembler.terms.result());
        assembler.addOfParameters("startingGuess", kernels.startingGuess());
        for (ResultArray limit : kernels.limits()) {
            assembler.addOfParameters(limit.array(), limit);
        }
        assembler.addConstructors(ClassFacts.write(equations, fingerprint, kernels, assembler.scratch));
        assembler.bytecode.put(className, assembler.main.toByteArray());
        return new ClassFiles(className, assembler.bytecode);
    }

    private static ClassWriter start(int access, String name, String base) {
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.visit(V17, access | ACC_FINAL, name, null, base, null);
        return type;
    }

    private void addKernel(Kernel kernel) {
        Program program = kernels.inJava(kernel, terms);
        scratch = Math.max(scratch, program.scratch());
        MethodAssembler method = new MethodAssembler(main, ACC_PUBLIC, kernel.method(), kernel.arguments(), "V");
        run(method, kernel.method(), program, kernel.scope());
        method.end(RETURN);
    }

    /** Adds a static method from one array to a new one. */
    private void addFormula(String formula, SourceArray source, ResultArray result) {
        Program program = Program.of(kernels.graph(), List.of(result));
        List<String> scope = List.of(source.array(), Program.SCRATCH, result.array());
        MethodAssembler inner = new MethodAssembler(main, ACC_PRIVATE | ACC_STATIC, formula, scope, DOUBLES);
        run(inner, formula, program, scope);
        inner.array(result.array());
        inner.end(ARETURN);

        MethodAssembler outer =
                new MethodAssembler(main, ACC_PUBLIC | ACC_STATIC, formula, List.of(source.array()), DOUBLES);
        outer.array(source.array());
        outer.newArray(program.scratch());
        outer.newArray(result.length());
        outer.method.visitMethodInsn(INVOKESTATIC, name, formula, "([D[D[D)[D", false);
        outer.end(ARETURN);
    }

    /** Overrides a method that gives a new array of what follows from the parameters. */
    private void addOfParameters(String getter, ResultArray result) {
        addFormula(getter, SourceArray.P, result);
        MethodAssembler assembler = new MethodAssembler(main, ACC_PUBLIC, getter, List.of(), DOUBLES);
        assembler.method.visitVarInsn(ALOAD, 0);
        assembler.method.visitMethodInsn(INVOKEVIRTUAL, name, "parameterValues", "()[D", false);
        assembler.method.visitMethodInsn(INVOKESTATIC, name, getter, "([D)[D", false);
        assembler.end(ARETURN);
    }

    /** Puts a program into classes of its own, which are loaded when first used, and has the caller run them. */
    private void run(MethodAssembler caller, String method, Program program, List<String> scope) {
        List<List<ProgramPart>> classes = program.classes();
        for (int i = 0; i < classes.size(); i++) {
            String owner = name + "$" + method + (i + 1);
            List<ProgramPart> parts = classes.get(i);
            List<String> arguments = ProgramPart.arguments(parts, scope);
            ClassWriter type = start(0, owner, "java/lang/Object");
            if (parts.size() == 1) {
                addPart(type, "run", parts.get(0), arguments);
            } else {
                MethodAssembler run = new MethodAssembler(type, ACC_STATIC, "run", arguments, "V");
                for (int j = 0; j < parts.size(); j++) {
                    List<String> own = ProgramPart.arguments(parts.subList(j, j + 1), scope);
                    addPart(type, "part" + (j + 1), parts.get(j), own);
                    run.run(owner, "part" + (j + 1), own);
                }
                run.end(RETURN);
            }
            bytecode.put(owner.replace('/', '.'), type.toByteArray());
            caller.run(owner, "run", arguments);
        }
    }

    private static void addPart(ClassWriter type, String method, ProgramPart part, List<String> arrays) {
        MethodAssembler assembler = new MethodAssembler(type, ACC_STATIC, method, arrays, "V");
        for (Code statement : part.statements()) {
            assembler.statement(statement);
        }
        assembler.end(RETURN);
    }

    /** Adds {@code X() { super(X.class, facts); }}, {@code X(State s) { super(s); }} and the method that calls that. */
    private void addConstructors(String facts) {
        MethodVisitor first = main.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        first.visitVarInsn(ALOAD, 0);
        first.visitLdcInsn(Type.getObjectType(name));
        first.visitLdcInsn("");
        for (int at = 0; at < facts.length(); at += LONGEST_TEXT) {
            first.visitLdcInsn(facts.substring(at, Math.min(facts.length(), at + LONGEST_TEXT)));
            first.visitMethodInsn(
                    INVOKEVIRTUAL, "java/lang/String", "concat", "(Ljava/lang/String;)Ljava/lang/String;", false);
        }
        construct(first, BASE, "Ljava/lang/Class;Ljava/lang/String;", RETURN);

        MethodVisitor other = main.visitMethod(ACC_PRIVATE, "<init>", "(" + STATE + ")V", null, null);
        other.visitVarInsn(ALOAD, 0);
        other.visitVarInsn(ALOAD, 1);
        construct(other, BASE, STATE, RETURN);

        MethodVisitor factory = main.visitMethod(ACC_PUBLIC, "create", "(" + STATE + ")L" + BASE + ";", null, null);
        factory.visitTypeInsn(NEW, name);
        factory.visitInsn(DUP);
        factory.visitVarInsn(ALOAD, 1);
        construct(factory, name, STATE, ARETURN);
    }

    private static void construct(MethodVisitor method, String type, String arguments, int returnOpcode) {
        method.visitMethodInsn(INVOKESPECIAL, type, "<init>", "(" + arguments + ")V", false);
        method.visitInsn(returnOpcode);
        method.visitMaxs(0, 0);
    }
}
