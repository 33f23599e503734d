import java.util.Calendar;

class Clock {
    int shift(Calendar calendar, String zone, int hours) {
        calendar.clear();
        int length = zone.length();
        hours = Math.max(hours, 2);
        String key = zone;
        return hours - length;
    }

    String language(java.util.Locale locale) {
        return locale.getLanguage() + java.util.Locale.getDefault();
    }
}
