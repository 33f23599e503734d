package jelixir.maven;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import java.util.ArrayList;
import java.util.List;

/** Has Surefire or Failsafe start its JVMs with our agent, and go on after a failure. */
final class TestForks {
    private TestForks() {
    }

    /** `execution` tells this one's JVMs from those of others. */
    static void configure(Parameters parameters, JsonObject request, String execution)
            throws ReflectiveOperationException {
        // In Maven's own JVM there would be no agent and no sandbox. The line of arguments is not used there.
        boolean isInProcess = "0".equals(parameters.get("forkCount")) || "never".equals(parameters.get("forkMode"));
        Object own = isInProcess ? null : parameters.get("argLine");
        if (isInProcess) {
            parameters.set("forkCount", "1");
            parameters.set("forkMode", "once");
        }
        StringBuilder line = new StringBuilder();
        for (Object argument : request.getArray("jvm_arguments")) {
            line.append(quoted(((String) argument).replace("@EXECUTION@", execution))).append(' ');
        }
        line.append(own == null ? "" : own);
        for (Object argument : request.getArray("last_jvm_arguments")) {
            line.append(' ').append(quoted((String) argument));
        }
        parameters.set("argLine", line.toString());
        parameters.set("testFailureIgnore", true);
        parameters.set("skipAfterFailureCount", 0);
        parameters.set("failIfNoTests", false);
        parameters.set("failIfNoSpecifiedTests", false);
        leaveOut(parameters, request.getObject("left_out").getArray(execution));
    }

    private static String quoted(String argument) {
        return argument.contains("\"") ? "'" + argument + "'" : "\"" + argument + "\"";
    }

    /** `classes` are top-level ones, or null. */
    private static void leaveOut(Parameters parameters, JsonArray classes) throws ReflectiveOperationException {
        if (classes == null) {
            return;
        }
        List<Object> excludes = new ArrayList<>();
        if (parameters.get("excludes") != null) {
            excludes.addAll((List<?>) parameters.get("excludes"));
        }
        // Any exclusion turns off this default.
        if (excludes.isEmpty() && parameters.get("excludesFile") == null) {
            excludes.add("**/*$*");
        }
        StringBuilder paths = new StringBuilder();
        for (Object name : classes) {
            paths.append(paths.length() == 0 ? "" : "|").append(((String) name).replace('.', '/'));
        }
        excludes.add("%regex[(" + paths + ")(\\$.*)?\\.class]");
        parameters.set("excludes", excludes);
    }
}
