package jelixir.instrument;

import java.util.Collection;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Makes some instance methods of a test framework's class call Hooks.fire as they start. */
public final class EventHooks extends Rewriter {
    private static final int ARGUMENTS = 2;

    private final Collection<String> methods;
    private String simpleName;

    public EventHooks(Collection<String> methods) {
        this.methods = methods;
    }

    public byte[] instrument(byte[] original) {
        return rewrite(original);
    }

    @Override
    void begin(ClassNode type) {
        simpleName = type.name.substring(type.name.lastIndexOf('/') + 1);
    }

    @Override
    void rewrite(MethodNode method) {
        if (!methods.contains(method.name) || (method.access & (Opcodes.ACC_STATIC | Opcodes.ACC_PUBLIC))
                != Opcodes.ACC_PUBLIC) {
            return;
        }
        Type[] parameters = Type.getArgumentTypes(method.desc);
        InsnList code = new InsnList();
        code.add(new LdcInsnNode(simpleName + "#" + method.name));
        code.add(new VarInsnNode(Opcodes.ALOAD, 0));
        for (int i = 0; i < ARGUMENTS; i++) {
            code.add(i < parameters.length && parameters[i].getSort() == Type.OBJECT
                    ? new VarInsnNode(Opcodes.ALOAD, i + 1) : new InsnNode(Opcodes.ACONST_NULL));
        }
        code.add(call(HOOKS, "fire", "(Ljava/lang/String;Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/Object;)V"));
        method.instructions.insert(code);
    }
}
