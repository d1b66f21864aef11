package org.countwise.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a table as a small .xlsx workbook. Text that starts with = is a formula, with its stored value after a second =. */
public final class WorkbookWriter {
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private final List<List<Object>> table;
    private String folder = "xl/";
    private String calculation = "";
    private boolean from1904;
    private List<String> merged = List.of();
    private IntPredicate hidden = row -> false;

    public WorkbookWriter(List<List<Object>> table) {
        this.table = table;
    }

    public WorkbookWriter inFolder(String name) {
        folder = name;
        return this;
    }

    WorkbookWriter countingFrom1904() {
        from1904 = true;
        return this;
    }

    public WorkbookWriter awaitingCalculation() {
        calculation = "<calcPr fullCalcOnLoad='1'/>";
        return this;
    }

    public WorkbookWriter merging(String... ranges) {
        merged = List.of(ranges);
        return this;
    }

    /** Rows are numbered from 1. */
    public WorkbookWriter hiding(IntPredicate rows) {
        hidden = rows;
        return this;
    }

    public byte[] bytes() {
        Map<String, String> parts = new TreeMap<>(Map.of(
                "[Content_Types].xml",
                "<Types><Override PartName='/" + folder
                        + "workbook.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/>"
                        + "<Override PartName='/styles.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/></Types>",
                folder + "workbook.xml",
                "<workbook xmlns:r='" + RELATIONS + "'><workbookPr date1904='" + (from1904 ? 1 : 0)
                        + "'/><sheets><sheet name='data' sheetId='1' r:id='r1'/></sheets>" + calculation
                        + "</workbook>",
                folder + "_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='r1' Target='sheet1.xml'/></Relationships>",
                folder + "sheet1.xml",
                sheet()));
        // A workbook need not have styles, so only one with dates gets them.
        if (parts.get(folder + "sheet1.xml").contains("<c s=")) {
            parts.put(
                    "styles.xml",
                    "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='yyyy-mm-dd hh:mm'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs></styleSheet>");
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    private String sheet() {
        StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
        for (int row = 1; row <= table.size(); row++) {
            xml.append("<row r='").append(row).append(hidden.test(row) ? "' hidden='1'>" : "'>");
            table.get(row - 1).forEach(cell -> xml.append(cell(cell)));
            xml.append("</row>");
        }
        xml.append("</sheetData><mergeCells>");
        merged.forEach(range -> xml.append("<mergeCell ref='").append(range).append("'/>"));
        return xml.append("</mergeCells></worksheet>").toString();
    }

    private String cell(Object cell) {
        LocalDate epoch = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
        if (cell instanceof LocalDate day) {
            return "<c s='1'><v>" + ChronoUnit.DAYS.between(epoch, day) + "</v></c>";
        }
        if (cell instanceof LocalDateTime time) {
            return "<c s='2'><v>" + ChronoUnit.SECONDS.between(epoch.atStartOfDay(), time) / 86_400.0 + "</v></c>";
        }
        if (!(cell instanceof String text)) {
            return cell == null ? "<c/>" : "<c><v>" + cell + "</v></c>";
        }
        String[] formula = text.split("=", -1);
        return text.startsWith("=")
                ? "<c><f>" + formula[1] + "</f><v>" + formula[2] + "</v></c>"
                : "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }
}
