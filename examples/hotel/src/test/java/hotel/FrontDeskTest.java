package hotel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;

class FrontDeskTest {
    private final Ledger ledger = new Ledger();
    private final FrontDesk desk = new FrontDesk(ledger, 90_00);

    private static Booking inMay(String guest, int room, int arrival, int departure) {
        return new Booking(guest, room, LocalDate.of(2030, 5, arrival), LocalDate.of(2030, 5, departure));
    }

    @Test
    void chargesForEachNight() {
        desk.book(inMay("first", 12, 3, 6));
        assertEquals(270_00, ledger.balanceOf("first"));
    }

    @Test
    void refusesOverlappingStays() {
        assertTrue(desk.book(inMay("first", 12, 3, 6)));
        assertFalse(desk.book(inMay("second", 12, 5, 8)));
        assertEquals(0, ledger.balanceOf("second"));
    }

    @Test
    void roomIsFreeOnTheDayOfDeparture() {
        assertTrue(desk.book(inMay("first", 12, 3, 6)));
        assertTrue(desk.book(inMay("second", 12, 6, 8)));
    }

    @Test
    void cancellingAnUnknownBookingChangesNothing() {
        desk.book(inMay("first", 12, 3, 6));
        assertThrows(IllegalArgumentException.class, () -> desk.cancel(inMay("second", 12, 3, 6)));
        assertFalse(desk.book(inMay("second", 12, 3, 6)));
    }

    @Test
    void cancellingRefundsTheGuest() {
        Booking booking = inMay("first", 12, 3, 6);
        desk.book(booking);
        desk.cancel(booking);
        assertEquals(0, ledger.balanceOf("first"));
    }

    @Test
    void cancelledRoomCanBeBookedAgain() {
        Booking cancelled = inMay("first", 12, 3, 5);
        desk.book(cancelled);
        desk.book(inMay("second", 12, 5, 7));
        desk.cancel(cancelled);

        assertEquals(0, ledger.balanceOf("first"));
        assertTrue(desk.book(inMay("third", 12, 3, 5)));
        assertFalse(desk.book(inMay("fourth", 12, 5, 7)));
    }
}
