package jelixir.observer;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.security.ProtectionDomain;
import jelixir.instrument.Exclusions;
import jelixir.runtime.Boot;
import jelixir.runtime.Guard;
import jelixir.runtime.Hooks;
import jelixir.suite.Coverage;

/**
 * The agent in a JVM that the project's own build has started. It runs no test itself: it writes down what the JVM is
 * like, and which tests the build runs in it. In a JVM that runs none, it writes nothing.
 */
public final class Observer implements ClassFileTransformer {
    private final Coverage coverage;
    private final ProjectClasses projectClasses;
    private final JvmFacts facts = new JvmFacts();
    private final boolean excludes;

    /** `options` is "execution:folder", and that folder has the engine's request.json. */
    public Observer(String options) throws IOException, JsonParserException {
        Path folder = Paths.get(options.substring(options.indexOf(':') + 1));
        JsonObject request = JsonParser.object().from(
                new String(Files.readAllBytes(folder.resolve("request.json")), StandardCharsets.UTF_8));
        coverage = request.getBoolean("coverage") ? new Coverage() : null;
        projectClasses = new ProjectClasses(request);
        excludes = request.isString("excluded");
        Guard.letExit(true);
        Hooks.follow(new Taps(
                new TestLog(folder, options.substring(0, options.indexOf(':')), request, facts, coverage)));
        Boot.instrumentation().addTransformer(this);
    }

    @Override
    public byte[] transform(ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain,
            byte[] bytes) {
        if (loader == null || loader == getClass().getClassLoader() || name == null) {
            return null;
        }
        String place = coverage != null || excludes ? projectClasses.placeOf(name, domain) : null;
        byte[] changed = bytes;
        if (place != null && coverage != null) {
            changed = coverage.instrument(name, bytes, place, ProjectClasses.holdsTests(place));
        }
        if (place != null && excludes && changed != null) {
            changed = new Exclusions().instrument(changed);
        }
        // A framework may be the project itself.
        byte[] hooked = Taps.hook(name, changed == null ? bytes : changed);
        if (hooked != null) {
            facts.noteProperties();
        }
        return hooked != null ? hooked : changed == bytes ? null : changed;
    }
}
