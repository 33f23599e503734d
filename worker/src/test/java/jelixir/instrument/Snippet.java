package jelixir.instrument;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntUnaryOperator;
import javax.tools.ToolProvider;

/** A class named Subject for a test to instrument. It is a function of `n`, and starts on line 1. */
public final class Snippet extends ClassLoader {
    private Snippet() {
        super(Snippet.class.getClassLoader());
    }

    public static byte[] compile(Path folder, String members, String body) throws IOException {
        Path source = Files.writeString(folder.resolve("Subject.java"), "import static jelixir.runtime.Watches.*;"
                + "public class Subject implements java.util.function.IntUnaryOperator {" + members
                + "public int applyAsInt(int n) {" + body + "} }");
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()));
        return Files.readAllBytes(source.resolveSibling("Subject.class"));
    }

    public static IntUnaryOperator load(byte[] bytes) throws ReflectiveOperationException {
        return (IntUnaryOperator) new Snippet().defineClass(null, bytes, 0, bytes.length).getConstructor()
                .newInstance();
    }
}
