package jelixir.suite;

import com.grack.nanojson.JsonObject;
import java.io.ByteArrayOutputStream;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import jelixir.instrument.LineProbes;

/** Instruments the project's classes as they load, and turns probes back into lines. */
final class Coverage implements ClassFileTransformer {
    private final Setup setup;
    private final NavigableMap<Integer, Probed> byFirstProbe = new ConcurrentSkipListMap<>();

    private static final class Probed {
        final String file;
        final int[] lines;

        Probed(String file, int[] lines) {
            this.file = file;
            this.lines = lines;
        }
    }

    Coverage(Setup setup) {
        this.setup = setup;
    }

    @Override
    public byte[] transform(ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain,
            byte[] bytes) {
        boolean foreign = loader == null || loader == getClass().getClassLoader() || name == null;
        int folder = foreign ? -1 : setup.folderOf(name);
        if (folder < 0) {
            return null;
        }
        LineProbes probes = new LineProbes(folder % 2 == 1);
        byte[] instrumented = probes.instrument(bytes);
        if (probes.firstProbe() >= 0) {
            byFirstProbe.put(probes.firstProbe(), new Probed(folder / 2 + ":" + probes.source(), probes.lines()));
        }
        return instrumented;
    }

    /** Maps "module:pkg/File.java" to its lines, in any order, as Base64 of 16-bit little-endian numbers. */
    JsonObject lines(int[] probes) {
        Arrays.sort(probes);
        Map<String, ByteArrayOutputStream> files = new HashMap<>();
        for (int i = 0; i < probes.length;) {
            Map.Entry<Integer, Probed> owner = byFirstProbe.floorEntry(probes[i]);
            int first = owner.getKey();
            int[] lines = owner.getValue().lines;
            files.putIfAbsent(owner.getValue().file, new ByteArrayOutputStream());
            ByteArrayOutputStream out = files.get(owner.getValue().file);
            for (; i < probes.length && probes[i] - first < lines.length; i++) {
                out.write(lines[probes[i] - first]);
                out.write(lines[probes[i] - first] >> Byte.SIZE);
            }
        }
        JsonObject result = new JsonObject();
        for (Map.Entry<String, ByteArrayOutputStream> file : files.entrySet()) {
            result.put(file.getKey(), Base64.getEncoder().encodeToString(file.getValue().toByteArray()));
        }
        return result;
    }
}
