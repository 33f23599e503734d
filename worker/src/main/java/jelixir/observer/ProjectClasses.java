package jelixir.observer;

import com.grack.nanojson.JsonObject;
import java.io.File;
import java.net.URISyntaxException;
import java.net.URL;
import java.security.ProtectionDomain;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import jelixir.suite.Setup;

/** Tells the project's classes from those of libraries, before the build has said where it puts them. */
final class ProjectClasses {
    private static final String ELSEWHERE = "/";

    private final String root;
    /** Every ending of a folder that holds sources, so every package of the project. */
    private final Set<String> packages = new HashSet<>();
    private final Map<String, String> places = new ConcurrentHashMap<>();

    ProjectClasses(JsonObject request) {
        root = request.getString("root") + "/";
        for (String folder : Setup.strings(request.getArray("source_folders"))) {
            for (int start = 0; start >= 0; start = folder.indexOf('/', start + 1)) {
                packages.add(folder.substring(start == 0 ? 0 : start + 1));
            }
        }
    }

    /** The folder or jar of a class of the project, from the project's root; null for any other class. */
    String placeOf(String name, ProtectionDomain domain) {
        URL location = domain == null || domain.getCodeSource() == null ? null : domain.getCodeSource().getLocation();
        if (location == null || !location.getProtocol().equals("file")) {
            return null;
        }
        String place = places.get(location.getPath());
        if (place == null) {
            String path = pathOf(location);
            place = path.startsWith(root) ? path.substring(root.length()) : ELSEWHERE;
            places.put(location.getPath(), place);
        }
        // A jar in the project may well be a library's.
        return place.equals(ELSEWHERE) || place.endsWith(".jar")
                && !packages.contains(name.substring(0, Math.max(name.lastIndexOf('/'), 0))) ? null : place;
    }

    /** Only a guess, which decides how long a loop is waited for. */
    static boolean holdsTests(String place) {
        return place.substring(place.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT).contains("test");
    }

    static String pathOf(URL url) {
        try {
            return new File(url.toURI()).getPath();
        } catch (URISyntaxException | IllegalArgumentException e) {
            return new File(url.getPath()).getPath();
        }
    }
}
