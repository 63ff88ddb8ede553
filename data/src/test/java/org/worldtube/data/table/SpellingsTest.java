package org.worldtube.data.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.worldtube.data.table.Tables.ANY;
import static org.worldtube.data.table.Tables.HOUR;
import static org.worldtube.data.table.Tables.assertRefused;
import static org.worldtube.data.table.Tables.dated;
import static org.worldtube.data.table.Tables.plain;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.worldtube.fem.Field;

/** One table in many spellings: q is 1.5 at the start of 1 March 2024 in UTC, and 7.5 six hours later. */
class SpellingsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,q~2024-03-01T00:00Z,1.5~2024-03-01T06:00Z,7.5",
                "time,q~2024-03-01 06:00:00.000,7.5~2024-03-01,1.5~",
                "Zeit;Q~01.03.2024 00:00;1,5~01.03.2024 06:00;7,5~",
                "Datum;Uhrzeit;q~1.3.24;0:00;1,5~1.3.24;6:00;7,5~",
                "time,q~2024-03-01 00:00,\"1,5\"~2024-03-01 06:00,\"7,5\"~",
                "time→q→note~2024/03/01 00:00→1.5→a, b; c~2024/03/01 06:00→7.5~",
                "| time | q |~|---|---|~| 2024-03-01 00:00 | 1.5 |~| 2024-03-01 06:00 | 7.5 |~",
                "Flow at outfall~time q~2024-03-01 00:00 1,5~2024-03-01 06:00 7,5~",
                "date  time   q (kg/s)~2024-03-01 00:00  1.5 # dry~2024-03-01 06:00→7.5~",
                "% a remark here~%time q~20240301T0000 1.5~20240301T0600 7.5~",
                "#YY  MM DD hh mm q~#yr  mo dy hr mn m/s~2024 03 01 06 00 7.5~2024 03 01 00 00 1.5~",
                "YY MM DD hh q~24 3 1 0 1.5~24 3 1 6 7.5~",
                "day,month,year,hour,q~1.0,3.0,2024.0,0.0,1.5~1,3,2024,6,7.5~",
                "year,doy,hhmm,q~2024,61,0,1.5~2024,61,30,2~2024,61,600,7.5~",
                "Year,DOY,MST,q~2024,60,1700,1.5~2024,60,2300,7.5~",
                "# STN,YYYYMMDD,   HH,    q~~  260,20240229,   24,  1.5~  260,20240301,    6,  7.5~",
                "STATIONS_ID;MESS_DATUM;QN_3;   q;eor~ 433;2024030100; 10; 1.5;eor~ 433;2024030106; 10; 7.5;eor~",
                "site→datetime→tz_cd→q~15s→20d→6s→14n~0217→2024-02-29 19:00→EST→1.5~0217→2024-03-01 02:00→EDT→7.5~",
                "\"TOA5\",\"mast\"~\"TIMESTAMP\",\"RECORD\",\"q\"~\"TS\",\"RN\",\"kg/s\"~\"\",\"\",\"Avg\"~\"2024-03-01"
                        + " 00:00:00\",0,1.5~\"2024-03-01 06:00:00\",1,7.5~",
                "latitude,longitude~52.5,13.4~~time,q (kg/s)~2024-03-01T00:00,1.5~2024-03-01T06:00,7.5~",
                "sep=;~Outfall 3;;~Exported;2024-05-06;~;;~time;q;~;kg/s;~2024-03-01 00:00;1.5;~;;~2024-03-01"
                        + " 06:00;7.5;~Total;9;~",
                "time,\"q~(kg/s)\",remark~2024-03-01 00:00,1.5,\"two~lines\"~2024-03-01 06:00,7.5,6\" pipe~",
                "time,q~2024-03-01 00:00,1.5~time,q~2024-03-01 00:00,1.5~2024-03-01 06:00,7.5~",
                "time,q~2024-03-01T01:00+01:00,1.5~2024-03-01 11:30:00 +0530,7.5~",
                "Time (UTC-3),q~2024-02-29 21:00,1.5~2024-03-01 03:00,7.5~",
                "time (UTC−5),q~2024-02-29 19:00,1.5~2024-03-01 01:00,7.5~",
                "time (UTC + 1),q~2024-03-01 01:00,1.5~2024-03-01 07:00,7.5~",
                "time (UTC+5.5),q~2024-03-01 05:30,1.5~2024-03-01 11:30,7.5~",
                "time (GMT+5.45),q~2024-03-01 05:45,1.5~2024-03-01 11:45,7.5~",
                "time (Etc/GMT+5),q~2024-02-29 19:00,1.5~2024-03-01 01:00,7.5~",
                "time (America/New_York),q~2024-02-29 19:00,1.5~2024-03-01 01:00,7.5~",
                "TIME (EUROPE/OSLO),Q~2024-03-01 01:00,1.5~2024-03-01 07:00,7.5~",
                "time (-05:00),q~2024-02-29 19:00,1.5~2024-03-01 01:00,7.5~",
                "time,q~+0100,kg/s~2024-03-01 01:00,1.5~2024-03-01 07:00,7.5~",
                "timeEST,q~2024-02-29 19:00,1.5~2024-03-01 01:00,7.5~",
                "local time (utc+1h),q~2024-03-01 01:00,1.5~2024-03-01 07:00,7.5~",
                "time (yyyy-MM-ddTHH:mm) [end of interval],q~2024-03-01T00:00,1.5~2024-03-01T06:00,7.5~",
                "DATE (ISO 8601),ZEIT (24h),q~2024-03-01,00:00,1.5~2024-03-01,06:00,7.5~",
                "time (UTC-6),q~45351.75,1.5~45352,7.5~",
                "date,time,ampm,q~2024-02-29,6:00,PM,0~2024-03-01,12:00,AM,1.5~2024-03-01,6:00,AM,7.5~",
                "time,half,q~2024-03-01 12:00,a.m.,1.5~2024-03-01 6:00,a.m.,7.5~2024-03-01 13:00,p.m.,0~",
                "year,month,day,hour,AM/PM,q~2024,3,1,12,am,1.5~2024,3,1,6,am,7.5~2024,3,1,3,pm,0~",
                "Date (MM/DD/YYYY),Time (HH:MM),q~03/01/2024,00:00,1.5~03/01/2024,06:00,7.5~",
                "time [%d/%m/%y %H:%M],q~01/03/24 00:00,1.5~01/03/24 06:00,7.5~",
                "mm.dd.yyyy,time,q~03.01.2024,00:00,1.5~03.01.2024,06:00,7.5~",
                "time (CET),q~2024-03-01 01:00,1.5~2024-03-01 07:00,7.5~",
                "time,q~2/29/2024 12:00 PM,0~3/1/2024 12:00 AM,1.5~3/1/2024 6:00 AM,7.5~",
                "time,q~29/02/2024 00:00,0~01/03/2024 00:00,1.5~01/03/2024 06:00,7.5~",
                "time,q~1-Mar-24 00:00 UTC,1.5~\"Fri, 01 Mar 2024 06:00:00 GMT\",7.5~",
                "time;q~March 1, 2024 0:00;1.5~Mar 1 2024 6:00 am;7.5~",
                "t,q~0,1.5~21600,0.75D1~",
                "t,q~# a remark, of two~0,1.5~21600,7.5~",
                "q,elapsed [h]~,-1~1.5,0~7.5,6~",
                "time,q~days since 2024-02-29 00:00,kg~1,1.5~1.25,7.5~",
                "time,q~1709251200,1.5~1709272800,7.5~",
                "time,q~1709251200000,1.5~1709272800000,7.5~",
                "time,q~45352,1.5~45352.25,7.5~",
                "t,q~0,1.5~1,~2,NaN~3,#N/A~4,-9999~5,MM~21600,7.5~",
                "t,q~-5,broken~0,1.5~21600,7.5~30000,broken~"
            })
    void readsAlike(String text, @TempDir Path folder) {
        Field q = new Tables(folder).of(text).column("q", ANY, dated(6 * HOUR));
        for (int hour = 0; hour <= 6; hour++) {
            assertEquals(1.5 + hour, q.at(0, 0, hour * HOUR), 1e-12);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
    void inAnyEncoding(String encoding, @TempDir Path folder) {
        byte[] bytes = "t;Größe\r\n0;1\r\n2;5".getBytes(Charset.forName(encoding));
        assertEquals(
                3,
                new Tables(folder).of(bytes).column("größe", ANY, plain(0, 2)).at(0, 0, 1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        t,q~0,1.234~1,950~ | 1.234
        t;q~0;1,234~1;2,500~ | 1.234
        t;q~0;1.234~1;2.000,5~ | 1234
        t;q~0;1.234~1,0;950~ | 1234
        t,q~0,"1,234"~1,2.5~ | 1234
        t,q~0,"1,234,567"~1,2~ | 1234567
        t;q~0;1\u00a0234,5~1;2~ | 1234.5
        t;q~0;1'234.5~1;2~ | 1234.5
        t q~0 −,5~1 2~ | -0.5
        0 4~1 2~ | 4
        """)
    void numbers(String text, double first, @TempDir Path folder) {
        assertEquals(
                first, new Tables(folder).of(text).onlyColumn(ANY, plain(0, 1)).at(0, 0, 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        `` | is empty
        time,q~ | has no rows
        time,q~01/03/2024,1~02/03/2024,2~ | 2024-03-01 (date_order = "dmy") or 2024-01-03 (date_order = "mdy")
        time,q~13/03/24,1~14/03/24,2~ | date_order = "ymd"
        time,q~13/03/2024,1~03/14/2024,2~ | :3: '03/14/2024' has its day and month in another order
        time,q~2024-02-30,1~2024-03-02,2~ | no day of the calendar
        time,q~2024-03-01,1~2024-03-01 25:00,1~2024-03-02,2~ | :3: '2024-03-01 25:00' in 'time' is no date
        time,q~2024-03-01,1~,5~2024-03-02,2~ | :3: '' in 'time' is no date
        date,hour,q~2024-03-01,0,1~2024-03-01,,1~2024-03-02,0,2~ | :3:
        date,hour,q~2024-03-01,0,1~2024-03-01,12.30,1~2024-03-02,0,2~ | :3:
        time (local),q~2024-03-01,1~2024-03-02,2~ | time_zone
        time (Eastern),q~2024-03-01 00:00,1~2024-03-02 06:00,2~ | says '(Eastern)'; as time_zone
        time HKT,q~2024-03-01 00:00,1~2024-03-02 06:00,2~ | 'HKT', which does not tell its offset
        time (EST/EDT),q~2024-03-01 00:00,1~2024-03-02 06:00,2~ | 'EST or EDT'
        time (CET+1),q~2024-03-01 00:00,1~2024-03-02 06:00,2~ | 'CET+1'
        time (UTC+5.3),q~2024-03-01 00:00,1~2024-03-02 06:00,2~ | 'UTC+5.3'
        time (Europe/Olso),q~2024-03-01 00:00,1~2024-03-02 06:00,2~ | 'Europe/Olso'
        lat,timezone~52.5,Europe/Berlin~~time,q~2024-03-01 00:00,1~2024-03-02 06:00,2~ | says 'Europe/Berlin'
        t (weeks),q~0,1~90000,2~ | cannot count its times in '(weeks)'
        t,q,r~Std,kg/s,m/s~0,1,1~90000,2,2~ | cannot count its times
        time,q~2024-03-01 00:00 IST,1~2024-03-02 00:00 IST,2~ | time_zone
        time,q~2024-03-01 00:00+01,1~2024-03-02 00:00,2~ | though other rows have one
        begin,end,q~2024-03-01,2024-03-02,1~2024-03-02,2024-03-03,2~ | time = ["begin"]
        id,when,q~1,0,1~2,90000,2~ | is the time; name it
        time,q~00:00,1~06:00,2~ | no dates
        t,q~0,1,5~90000,2,5~ | decimal comma
        t,q~0,1~5,1,5~90000,2~ | :3: has 3 cells
        t r q~0 1 1~5 1~90000 2 2~ | :3: has 2 cells
        t,q,r~0,1,1~5,1,1~90000,2 | :4: has 2 cells
        t,q~0,"1,234"~90000,950~ | decimal =
        t;q~0;1.234~90000;950~ | decimal =
        t,q~0,1~5,ca. 3~90000,2~ | :3: 'ca. 3' in column 'q' is no number
        t,q~0,1~5,inf~90000,2~ | is no number
        t,q~0,1~5,999~90000,2~ | missing = [999]
        t,q~0,1~5,-1~90000,2~ | :3: '-1' in column 'q' must be at least 0
        t,q~30000,1~60000,2~ | but the run needs them
        t,flow~0,1~90000,2~ | no column 'q'; its columns are 't', 'flow'
        t,q,q~0,1,1~90000,2,2~ | 2 columns named 'q'
        t,q~0,1~90000,2~0,3~90000,4~ | one station
        t,q~0,1~0,3~90000,2~90000,4~ | one station
        t,q~0,1~5,1~5,2~5,3~90000,2~ | one station
        time,q~2024-03-01,1~2024-03-01 05:00,2~2024-03-02,~ | to 2024-03-01T05:00:00Z, but the run needs them from 2024-03-01T00:00:00Z to 2024-03-01T06:00:00Z
        """)
    void refusesWhatIsInDoubt(String text, String words, @TempDir Path folder) {
        assertRefused(words, () -> new Tables(folder).of(text).column("q", 0, dated(6 * HOUR)));
    }

    @Test
    void keysSettleDoubts(@TempDir Path folder) {
        Tables tables = new Tables(folder);
        tables.options.dateOrder("dmy").timeZone("-02:00").decimalComma(false).missing(List.of("Ice"));
        tables.options.time(List.of("a", "b", "3", "c"));
        String text = "a,b,y,c,q~1,3,2024,0,\"1,000\"~1,3,2024,1,ice~1,3,2024,2,500~";
        assertEquals(
                750,
                tables.of(text)
                        .column("q", ANY, new TimeTable.Span(Tables.START, 2 * HOUR, 4 * HOUR))
                        .at(0, 0, 3 * HOUR));
    }

    @Test
    void theHourThatComesTwice(@TempDir Path folder) {
        List<String> rows = new ArrayList<>(List.of("01:30,0", "02:00,1", "02:30,2", "02:00,3", "02:30,4", "03:00,5"));
        TimeTable.Span night = new TimeTable.Span(Instant.parse("2024-10-26T23:30:00Z"), 0, 2.5 * HOUR);
        for (int turn = 0; turn < 2; turn++) {
            Collections.reverse(rows);
            String text = "time,q~2024-10-27 " + String.join("~2024-10-27 ", rows);
            Tables tables = new Tables(folder);
            assertRefused(
                    "time_zone",
                    () -> tables.of(text).column("q", ANY, new TimeTable.Span(night.start(), 2 * HOUR, 3.5 * HOUR)));
            tables.options.timeZone("Europe/Oslo");
            Field q = tables.of(text).column("q", ANY, night);
            for (int quarter = 0; quarter <= 10; quarter++) {
                assertEquals(quarter / 2.0, q.at(0, 0, quarter * HOUR / 4), 1e-12);
            }
        }
    }

    @Test
    void datesNeedAStart(@TempDir Path folder) {
        assertRefused(
                "problem.start",
                () -> new Tables(folder).of("t,q~2024-03-01,1~2024-03-02,2").onlyColumn(ANY, plain(0, 1)));
    }

    @Test
    void withoutAStartTimesStayInTheirUnit(@TempDir Path folder) {
        Tables tables = new Tables(folder);
        assertEquals(
                2, tables.of("t (h),q~0,1~2,3").onlyColumn(ANY, plain(0, 2)).at(0, 0, 1));
        tables.assertNoted("in hours");
        tables.options.timeUnits("h");
        assertEquals(
                2, tables.of("t (h),q~0,1~2,3").onlyColumn(ANY, plain(0, 2)).at(0, 0, HOUR));
    }
}
