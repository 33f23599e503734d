package jelixir.instrument;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import jelixir.runtime.Probes;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** Instruments one class for the suite's run: a probe where each line is entered, and loops that can be ended. */
public final class LineProbes extends Rewriter {
    private static final String PROBES = "jelixir/runtime/Probes";

    private final boolean isTest;
    private String source;
    private int[] lines;
    private int firstProbe = -1;

    /** Test code gets no line probes. */
    public LineProbes(boolean isTest) {
        this.isTest = isTest;
    }

    public byte[] instrument(byte[] original) {
        return rewrite(original);
    }

    /** As pkg/File.java. */
    public String source() {
        return source;
    }

    /** The probe of the first of {@link #lines}, which the others follow; -1 if there are no probes. */
    public int firstProbe() {
        return firstProbe;
    }

    /** The first is 0, which stands for the class itself. */
    public int[] lines() {
        return lines.clone();
    }

    @Override
    void begin(ClassNode type) {
        if (isTest || lines != null || type.sourceFile == null) {
            return;
        }
        source = type.name.substring(0, type.name.lastIndexOf('/') + 1) + type.sourceFile;
        TreeSet<Integer> numbers = new TreeSet<>();
        numbers.add(0);
        for (MethodNode method : type.methods) {
            for (AbstractInsnNode instruction : method.instructions) {
                if (instruction instanceof LineNumberNode) {
                    numbers.add(((LineNumberNode) instruction).line);
                }
            }
        }
        lines = new int[numbers.size()];
        for (int i = 0; i < lines.length; i++) {
            lines[i] = numbers.pollFirst();
        }
        firstProbe = Probes.reserve(lines.length);
    }

    @Override
    void rewrite(MethodNode method) {
        redirectExits(method);
        callInLoops(method, isTest ? PROBES : GUARD, isTest ? "testLoop" : "poll");
        if (firstProbe < 0) {
            return;
        }
        Set<AbstractInsnNode> targets = branchTargets(method);
        InsnList probes = new InsnList();
        int line = 0;
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            if (instruction instanceof LineNumberNode) {
                line = ((LineNumberNode) instruction).line;
                addProbe(probes, line);
            } else if (probes.size() == 0 && targets.contains(instruction)) {
                addProbe(probes, line);
            }
            if (instruction.getOpcode() == Opcodes.NEW) {
                // Frames name an uninitialised object by the offset of its NEW, so that must keep its label.
                method.instructions.insert(instruction, probes);
            } else if (instruction.getOpcode() >= 0) {
                method.instructions.insertBefore(instruction, probes);
            }
        }
    }

    private void addProbe(InsnList probes, int line) {
        probes.add(new FieldInsnNode(Opcodes.GETSTATIC, PROBES, "SEEN", "[Z"));
        probes.add(new LdcInsnNode(firstProbe + Arrays.binarySearch(lines, line)));
        probes.add(new InsnNode(Opcodes.ICONST_1));
        probes.add(new InsnNode(Opcodes.BASTORE));
    }

    /**
     * Where a branch enters a line past its start. The line of an `else if` may start with the jump that ends the
     * block before it. A jump that is itself a target only inherits the line of some statement that did not run.
     */
    private static Set<AbstractInsnNode> branchTargets(MethodNode method) {
        Set<AbstractInsnNode> targets = new HashSet<>();
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof JumpInsnNode && instruction.getOpcode() != Opcodes.GOTO) {
                AbstractInsnNode target = ((JumpInsnNode) instruction).label;
                while (target.getOpcode() < 0) {
                    target = target.getNext();
                }
                if (target.getOpcode() != Opcodes.GOTO) {
                    targets.add(target);
                }
            }
        }
        return targets;
    }
}
