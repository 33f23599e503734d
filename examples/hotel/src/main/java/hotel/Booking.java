package hotel;

import java.time.LocalDate;
import java.util.List;

/** A stay in one room. The guest does not sleep there on the day of departure. */
public record Booking(String guest, int room, LocalDate arrival, LocalDate departure) {
    public List<LocalDate> nights() {
        return arrival.datesUntil(departure).toList();
    }
}
