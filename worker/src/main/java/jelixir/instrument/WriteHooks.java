package jelixir.instrument;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Makes the few methods through which the JDK changes files, or takes a port, call Hooks first. */
public final class WriteHooks implements ClassFileTransformer {
    private static final String UNIX = "sun/nio/fs/UnixNativeDispatcher";
    private static final String PATH = "Lsun/nio/fs/UnixPath;";
    private static final String SERVER_CHANNEL = "sun/nio/ch/ServerSocketChannelImpl";
    private static final List<String> CLASSES = Arrays.asList("java/io/File", "java/io/FileOutputStream",
            "java/io/RandomAccessFile", UNIX, "java/net/ServerSocket", SERVER_CHANNEL);
    private static final int READ_WRITE_MODE = 2;
    private static final int WRITING_FLAGS = 3;

    private WriteHooks() {
    }

    public static void install(Instrumentation instrumentation) {
        instrumentation.addTransformer(new WriteHooks(), true);
        try {
            Class<?>[] types = new Class<?>[CLASSES.size()];
            for (int i = 0; i < types.length; i++) {
                types[i] = Class.forName(CLASSES.get(i).replace('/', '.'), false, null);
            }
            instrumentation.retransformClasses(types);
        } catch (ClassNotFoundException | UnmodifiableClassException e) {
            throw new IllegalStateException("this JDK's writes to files cannot be followed", e);
        }
    }

    @Override
    public byte[] transform(ClassLoader loader, String name, Class<?> type, ProtectionDomain domain, byte[] bytes) {
        return loader == null && CLASSES.contains(name) ? new Hooking().rewriteAnyVersion(bytes) : null;
    }

    private static final class Hooking extends Rewriter {
        private String owner;

        @Override
        void begin(ClassNode type) {
            owner = type.name;
        }

        @Override
        void rewrite(MethodNode method) {
            method.instructions.insert(hookFor(owner + "." + method.name + method.desc));
        }

        private static InsnList hookFor(String method) {
            switch (method) {
                case "java/io/FileOutputStream.open(Ljava/lang/String;Z)V":
                case UNIX + ".symlink([B" + PATH + ")V":
                case UNIX + ".link(" + PATH + PATH + ")V":
                    return passing("writes", 1);
                case "java/io/File.createNewFile()Z":
                    return passing("writes", 0);
                case "java/io/RandomAccessFile.open(Ljava/lang/String;I)V":
                    return opening(1, READ_WRITE_MODE);
                case UNIX + ".open(" + PATH + "II)I":
                    return opening(0, WRITING_FLAGS);
                case "java/io/File.mkdir()Z":
                case UNIX + ".mkdir(" + PATH + "I)V":
                    return passing("makesFolder", 0);
                case "java/io/File.delete()Z":
                case UNIX + ".unlink(" + PATH + ")V":
                case UNIX + ".rmdir(" + PATH + ")V":
                    return passing("removes", 0);
                case "java/io/File.renameTo(Ljava/io/File;)Z":
                case UNIX + ".rename(" + PATH + PATH + ")V":
                    InsnList both = passing("moves", 0);
                    both.add(passing("moves", 1));
                    return both;
                case "java/net/ServerSocket.bind(Ljava/net/SocketAddress;I)V":
                case SERVER_CHANNEL + ".bind(Ljava/net/SocketAddress;I)Ljava/nio/channels/ServerSocketChannel;":
                    return passing("binds", 1);
                default:
                    return new InsnList();
            }
        }

        private static InsnList passing(String hook, int local) {
            InsnList code = new InsnList();
            code.add(new VarInsnNode(Opcodes.ALOAD, local));
            code.add(call(HOOKS, hook, "(Ljava/lang/Object;)V"));
            return code;
        }

        /** The flags are the local after the path. */
        private static InsnList opening(int local, int mask) {
            InsnList code = new InsnList();
            code.add(new VarInsnNode(Opcodes.ALOAD, local));
            code.add(new VarInsnNode(Opcodes.ILOAD, local + 1));
            code.add(new LdcInsnNode(mask));
            code.add(new InsnNode(Opcodes.IAND));
            code.add(call(HOOKS, "opens", "(Ljava/lang/Object;I)V"));
            return code;
        }
    }
}
