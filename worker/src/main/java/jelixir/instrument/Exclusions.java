package jelixir.instrument;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;

/** Makes a test method return at once if the user has excluded the running test, whatever build runs it. */
public final class Exclusions extends Rewriter {
    private static final int MAJOR_VERSION = 0xFFFF;

    private boolean hasFrames;

    public byte[] instrument(byte[] original) {
        return rewrite(original);
    }

    @Override
    void begin(ClassNode type) {
        hasFrames = (type.version & MAJOR_VERSION) >= Opcodes.V1_6;
    }

    @Override
    void rewrite(MethodNode method) {
        if (!method.desc.endsWith(")V") || (method.access & Opcodes.ACC_STATIC) != 0 || !isTest(method)) {
            return;
        }
        LabelNode body = new LabelNode();
        InsnList code = new InsnList();
        code.add(call(HOOKS, "isLeftOut", "()Z"));
        code.add(new JumpInsnNode(Opcodes.IFEQ, body));
        code.add(new InsnNode(Opcodes.RETURN));
        code.add(body);
        if (hasFrames) {
            code.add(new FrameNode(Opcodes.F_SAME, 0, null, 0, null));
        }
        // The method's own first instruction may have a frame too.
        code.add(new InsnNode(Opcodes.NOP));
        method.instructions.insert(code);
    }

    private static boolean isTest(MethodNode method) {
        for (int i = 0; method.visibleAnnotations != null && i < method.visibleAnnotations.size(); i++) {
            AnnotationNode annotation = method.visibleAnnotations.get(i);
            if (annotation.desc.matches(".*/(Test|ParameterizedTest|RepeatedTest|Theory|FeatureMetadata);")) {
                return true;
            }
        }
        return method.name.startsWith("test");
    }
}
