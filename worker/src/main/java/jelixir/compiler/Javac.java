package jelixir.compiler;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import com.sun.source.util.JavacTask;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticListener;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Makes javac tasks from the engine's requests, and keeps the class path open between them. */
final class Javac {
    private final JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    private StandardJavaFileManager files;
    private JsonObject setup;

    /** A source that the engine sent as text. */
    private static final class Text extends SimpleJavaFileObject {
        private final int index;
        private final String text;

        Text(int index, JsonObject file) {
            super(Path.of(file.getString("path")).toUri(), Kind.SOURCE);
            this.index = index;
            this.text = file.getString("text");
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
        }
    }

    JavacTask task(JsonObject request, DiagnosticListener<JavaFileObject> listener) throws IOException {
        if (!request.getObject("setup").equals(setup)) {
            close();
            setup = request.getObject("setup");
            files = compiler.getStandardFileManager(null, Locale.ROOT, charset(setup.getString("encoding")));
            files.setLocation(StandardLocation.CLASS_PATH, paths(setup.getArray("classpath")));
            files.setLocation(StandardLocation.SOURCE_PATH, paths(setup.getArray("sourcepath")));
        }
        List<Text> sources = new ArrayList<>();
        for (Object file : request.getArray("files")) {
            sources.add(new Text(sources.size(), (JsonObject) file));
        }
        List<String> options = setup.getArray("options").stream().map(String.class::cast).toList();
        files.setLocation(StandardLocation.CLASS_OUTPUT, List.of(new File(request.getString("output"))));
        return (JavacTask) compiler.getTask(Writer.nullWriter(), files, listener, options, null, sources);
    }

    /** Writes the class files, or else says where each error is. */
    JsonObject compile(JsonObject request) throws IOException {
        JsonArray errors = new JsonArray();
        boolean compiled = task(request, diagnostic -> {
            if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
                errors.add(describe(diagnostic));
            }
        }).call();
        if (!compiled && errors.isEmpty()) {
            throw new IOException("javac ended abnormally");
        }
        return JsonObject.builder().value("errors", errors).done();
    }

    void close() throws IOException {
        if (files != null) {
            files.close();
        }
    }

    private static JsonObject describe(Diagnostic<? extends JavaFileObject> error) {
        return JsonObject.builder()
                .value("file", error.getSource() instanceof Text text ? text.index : -1)
                .value("position", error.getPosition())
                .value("code", error.getCode())
                .done();
    }

    private static Charset charset(String name) {
        return name == null ? null : Charset.forName(name);
    }

    private static List<File> paths(JsonArray names) {
        return names.stream().map(name -> new File((String) name)).toList();
    }
}
