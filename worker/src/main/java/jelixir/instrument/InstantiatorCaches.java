package jelixir.instrument;

import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Turns off the cache of Objenesis, through which mocking libraries make their objects. It goes by a class's name,
 * so it would answer every later class loader with instances of the first one's classes.
 */
public final class InstantiatorCaches extends Rewriter implements ClassFileTransformer {
    /** Libraries that bundle it put their own package in front. */
    private static final String OWNER = "/objenesis/ObjenesisBase";
    private static final String STRATEGY_AND_USE_CACHE = "/InstantiatorStrategy;Z)V";
    private static final int USE_CACHE = 2;

    @Override
    public byte[] transform(ClassLoader loader, String name, Class<?> type, ProtectionDomain domain, byte[] bytes) {
        return name != null && name.endsWith(OWNER) ? rewrite(bytes) : null;
    }

    @Override
    void begin(ClassNode type) {
        // One constructor is all that changes.
    }

    @Override
    void rewrite(MethodNode method) {
        if (method.name.equals("<init>") && method.desc.endsWith(STRATEGY_AND_USE_CACHE)) {
            InsnList code = new InsnList();
            code.add(new InsnNode(Opcodes.ICONST_0));
            code.add(new VarInsnNode(Opcodes.ISTORE, USE_CACHE));
            method.instructions.insert(code);
        }
    }
}
