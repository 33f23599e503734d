package hotel;

import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Which rooms are taken on which nights. */
public class RoomCalendar {
    private final Map<Integer, Set<LocalDate>> takenNights = new HashMap<>();

    public boolean hasRoomFor(Booking booking) {
        return Collections.disjoint(takenIn(booking.room()), booking.nights());
    }

    public void reserve(Booking booking) {
        takenIn(booking.room()).addAll(booking.nights());
    }

    public void release(Booking booking) {
        takenIn(booking.room()).removeAll(booking.nights());
    }

    private Set<LocalDate> takenIn(int room) {
        return takenNights.computeIfAbsent(room, unused -> new HashSet<>());
    }
}
