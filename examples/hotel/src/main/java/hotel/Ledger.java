package hotel;

import java.util.HashMap;
import java.util.Map;

/** What each guest owes, in cents. */
public class Ledger {
    private final Map<String, Long> balances = new HashMap<>();

    public void charge(String guest, long cents) {
        balances.merge(guest, cents, Long::sum);
    }

    public void refund(String guest, long cents) {
        charge(guest, -cents);
    }

    public long balanceOf(String guest) {
        return balances.getOrDefault(guest, 0L);
    }
}
