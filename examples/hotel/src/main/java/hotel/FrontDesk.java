package hotel;

import java.util.HashSet;
import java.util.Set;

/** Takes and cancels bookings. */
public class FrontDesk {
    private final RoomCalendar calendar = new RoomCalendar();
    private final Set<Booking> bookings = new HashSet<>();
    private final Ledger ledger;
    private final long centsPerNight;

    public FrontDesk(Ledger ledger, long centsPerNight) {
        this.ledger = ledger;
        this.centsPerNight = centsPerNight;
    }

    /** Returns false if the room is taken on any of the nights. */
    public boolean book(Booking booking) {
        if (!calendar.hasRoomFor(booking)) {
            return false;
        }
        bookings.add(booking);
        calendar.reserve(booking);
        ledger.charge(booking.guest(), priceOf(booking));
        return true;
    }

    public void cancel(Booking booking) {
        if (!bookings.remove(booking)) {
            throw new IllegalArgumentException("no such booking: " + booking);
        }
        ledger.refund(booking.guest(), priceOf(booking));
    }

    private long priceOf(Booking booking) {
        return centsPerNight * booking.nights().size();
    }
}
