package jelixir.tester;

import com.grack.nanojson.JsonArray;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import jelixir.runtime.Peers;

/** The candidates of a batch that have peers and no verdict yet. */
final class PeerGroups {
    private static final int NUMBERS_PER_CANDIDATE = 4;

    private final Map<Integer, Group> byId = new HashMap<>();

    private static final class Group {
        final int post;
        final Map<Integer, Integer> probes = new LinkedHashMap<>();

        Group(int post) {
            this.post = post;
        }
    }

    /** For each candidate its id, group, post and probe. */
    PeerGroups(JsonArray numbers) {
        Map<Integer, Group> groups = new HashMap<>();
        for (int i = 0; i < numbers.size(); i += NUMBERS_PER_CANDIDATE) {
            groups.putIfAbsent(numbers.getInt(i + 1), new Group(numbers.getInt(i + 2)));
            Group group = groups.get(numbers.getInt(i + 1));
            group.probes.put(numbers.getInt(i), numbers.getInt(i + 3));
            byId.put(numbers.getInt(i), group);
        }
    }

    /** Has the next run compare this candidate with the rest of its group. */
    void watch(int id) {
        Group group = byId.get(id);
        if (group == null) {
            return;
        }
        int[] ids = new int[group.probes.size()];
        int[] probes = new int[ids.length];
        ids[0] = id;
        probes[0] = remove(id);
        int count = 1;
        for (Map.Entry<Integer, Integer> peer : group.probes.entrySet()) {
            ids[count] = peer.getKey();
            probes[count++] = peer.getValue();
        }
        Peers.start(group.post, ids, probes);
    }

    /** Gives its probe. */
    int remove(int id) {
        return byId.remove(id).probes.remove(id);
    }
}
