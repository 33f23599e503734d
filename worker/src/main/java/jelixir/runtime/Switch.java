package jelixir.runtime;

import java.util.Map;

/**
 * Selects one candidate of a compiled batch. Generated code imports these members statically, so their
 * names begin with a dollar sign, which no project's own names should (JLS 3.8).
 */
public final class Switch {
    /** The candidate that is turned on; 0 is the unpatched program. */
    public static int $id = Integer.getInteger("jelixir.candidate", 0);

    private static int watchedSite = Integer.getInteger("jelixir.site", -1);
    private static long visits;
    private static Map<Integer, Integer> tally;

    private Switch() {
    }

    /** Called each time that control reaches a switched site, before any test of {@link #$id} there. */
    public static int $at(int site) {
        if (site == watchedSite) {
            visits++;
        }
        if (Initialisers.depth > 0) {
            Initialisers.reach(site);
        } else if (tally != null) {
            count(site);
        }
        return $id;
    }

    /** Counts the visits to every site outside class initialisers in this map; null ends that. */
    public static synchronized void tally(Map<Integer, Integer> counts) {
        tally = counts;
    }

    private static synchronized void count(int site) {
        if (tally != null) {
            tally.put(site, tally.containsKey(site) ? tally.get(site) + 1 : 1);
        }
    }

    public static void turnOn(int id, int site) {
        $id = id;
        watchedSite = site;
        visits = 0;
    }

    /** How often the candidate's site has been reached since it was turned on. */
    public static long visits() {
        return visits;
    }
}
