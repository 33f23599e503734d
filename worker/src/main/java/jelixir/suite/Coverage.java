package jelixir.suite;

import com.grack.nanojson.JsonObject;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import jelixir.instrument.LineProbes;
import jelixir.runtime.Probes;

/** Gives the project's classes probes, and turns probes back into lines. */
public final class Coverage {
    private final NavigableMap<Integer, Probed> byFirstProbe = new ConcurrentSkipListMap<>();
    private volatile String unreadable;

    private static final class Probed {
        private final String file;
        private final int[] lines;

        Probed(String file, int[] lines) {
            this.file = file;
            this.lines = lines;
        }
    }

    /** `place` is the folder or jar that the class comes from. Null if the class cannot be read. */
    public byte[] instrument(String name, byte[] bytes, String place, boolean isTest) {
        LineProbes probes = new LineProbes(isTest);
        byte[] instrumented;
        try {
            instrumented = probes.instrument(bytes);
        } catch (RuntimeException e) {
            unreadable = name.replace('/', '.') + " (" + e.getMessage() + ")";
            return null;
        }
        if (probes.firstProbe() >= 0) {
            byFirstProbe.put(probes.firstProbe(), new Probed(place + ":" + probes.source(), probes.lines()));
            Probes.SEEN[probes.firstProbe()] = true;
        }
        return instrumented;
    }

    /**
     * Adds "lines", which maps "place:pkg/File.java" to its lines, in any order, as Base64 of 16-bit little-endian
     * numbers; line 0 is the loading of a class. Adds "unreadable" if a class has had to go without probes.
     */
    void report(int[] probes, JsonObject into) {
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
        into.put("lines", result);
        if (unreadable != null) {
            into.put("unreadable", unreadable);
        }
    }
}
