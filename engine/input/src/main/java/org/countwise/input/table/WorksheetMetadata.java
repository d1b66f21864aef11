package org.countwise.input.table;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/**
 * What a worksheet's XML says that the workbook library does not pass on.
 *
 * @param merged in the order of their first rows
 * @param uncalculated the columns whose formulas hold only the 0 that a program wrote in place of a result
 * @param cautions by column, where the formulas' results are in doubt
 * @param styled true when the workbook has styles, without which the library cannot be asked for number formats
 */
record WorksheetMetadata(
        List<CellRangeAddress> merged, BitSet uncalculated, Map<Integer, String> cautions, boolean styled) {
    static final WorksheetMetadata NONE = new WorksheetMetadata(List.of(), new BitSet(), Map.of(), false);

    /** This many formulas that all give 0 are suspect in any workbook. */
    private static final int MANY_ZEROS = 3;

    private static final String USUAL_WORKBOOK = "/xl/workbook.xml";

    @FunctionalInterface
    private interface ElementHandler {
        void start(XMLStreamReader element) throws XMLStreamException;
    }

    /** One column's formulas. */
    private static final class Formulas {
        int all;
        int zeros;
    }

    /** Reads the metadata of the sheet with this relationship id. */
    static WorksheetMetadata read(Path file, String id) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            String workbook = requireNonNull(workbookPart(zip));
            Set<String> calculation = new HashSet<>();
            elements(zip, workbook, element -> {
                if (element.getLocalName().equals("calcPr")) {
                    Stream.of("fullCalcOnLoad", "calcMode", "calcOnSave")
                            .forEach(name -> calculation.add(name + "="
                                    + attribute(element, name)
                                            .replace("true", "1")
                                            .replace("false", "0")));
                }
            });
            Scan scan = new Scan();
            elements(zip, sheetPart(zip, workbook, id), scan);
            return scan.metadata(
                    calculation.contains("fullCalcOnLoad=1"),
                    calculation.containsAll(List.of("calcMode=manual", "calcOnSave=0")),
                    part(zip, ".*\\.styles\\+xml").isPresent());
        } catch (RuntimeException e) {
            throw new IOException("it is a damaged workbook", e);
        }
    }

    /** Returns the name of the workbook's main part, which may lie anywhere in the archive; null when it has none. */
    static @Nullable String workbookPart(ZipFile zip) throws IOException {
        return part(zip, ".*\\.sheet\\.(macroEnabled\\.)?main\\+xml")
                .orElse(entry(zip, USUAL_WORKBOOK) == null ? null : USUAL_WORKBOOK);
    }

    /** Returns the name of the archive's first part whose content type matches a pattern. */
    private static Optional<String> part(ZipFile zip, String contentType) throws IOException {
        List<String> names = new ArrayList<>();
        elements(zip, "/[Content_Types].xml", element -> {
            if (attribute(element, "ContentType").matches(contentType)) {
                names.add(attribute(element, "PartName"));
            }
        });
        return names.stream().filter(name -> entry(zip, name) != null).findFirst();
    }

    private static String sheetPart(ZipFile zip, String workbook, String id) throws IOException {
        String folder = workbook.substring(0, workbook.lastIndexOf('/') + 1);
        List<String> targets = new ArrayList<>();
        elements(zip, folder + "_rels/" + workbook.substring(folder.length()) + ".rels", element -> {
            if (attribute(element, "Id").equals(id)) {
                targets.add(attribute(element, "Target"));
            }
        });
        return targets.get(0).startsWith("/") ? targets.get(0) : folder + targets.get(0);
    }

    private static @Nullable ZipEntry entry(ZipFile zip, String part) {
        String name = part.startsWith("/") ? part.substring(1) : part;
        return zip.stream()
                .filter(entry -> entry.getName().equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }

    private static String attribute(XMLStreamReader element, String name) {
        return requireNonNullElse(element.getAttributeValue(null, name), "");
    }

    private static void elements(ZipFile zip, String part, ElementHandler handler) throws IOException {
        ZipEntry entry = entry(zip, part);
        if (entry == null) {
            return;
        }
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (InputStream in = zip.getInputStream(entry)) {
            XMLStreamReader xml = factory.createXMLStreamReader(in);
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamReader.START_ELEMENT) {
                    handler.start(xml);
                }
            }
        } catch (XMLStreamException | RuntimeException e) {
            throw new IOException("it is a damaged workbook", e);
        }
    }

    private static final class Scan implements ElementHandler {
        private final List<CellRangeAddress> merged = new ArrayList<>();
        private final Map<Integer, Formulas> byColumn = new HashMap<>();
        private int column;
        private boolean formula;
        private boolean textResult;

        @Override
        public void start(XMLStreamReader element) throws XMLStreamException {
            switch (element.getLocalName()) {
                case "row" -> column = -1;
                case "c" -> {
                    String address = attribute(element, "r");
                    column = address.isEmpty() ? column + 1 : new CellAddress(address).getColumn();
                    textResult = attribute(element, "t").equals("str");
                    formula = false;
                }
                case "f" -> formula = true;
                case "v" -> {
                    if (formula && column >= 0) {
                        String value = element.getElementText();
                        Formulas formulas = byColumn.computeIfAbsent(column, k -> new Formulas());
                        formulas.all++;
                        formulas.zeros += Numbers.parse(value) == 0 || (value.isEmpty() && !textResult) ? 1 : 0;
                    }
                }
                case "mergeCell" -> {
                    CellRangeAddress range = CellRangeAddress.valueOf(attribute(element, "ref"));
                    if (range.getFirstColumn() >= 0 && range.getLastColumn() < Sheet.MOST_COLUMNS) {
                        merged.add(range);
                    }
                }
                default -> {}
            }
        }

        /** A program that writes formulas without calculating them asks for a calculation when the file is opened. */
        WorksheetMetadata metadata(boolean awaitsCalculation, boolean manual, boolean styled) {
            BitSet uncalculated = new BitSet();
            Map<Integer, String> cautions = new HashMap<>();
            byColumn.forEach((k, formulas) -> {
                boolean allZero = formulas.zeros == formulas.all;
                if (awaitsCalculation && allZero) {
                    uncalculated.set(k);
                } else if (manual
                        || (awaitsCalculation && formulas.zeros > 0)
                        || (allZero && formulas.all >= MANY_ZEROS)) {
                    cautions.put(
                            k,
                            "has " + Labels.count(formulas.all, "formula") + ", " + formulas.zeros
                                    + " of them stored as 0, that may never have been calculated. Recalculate the workbook, and save the values in their place.");
                }
            });
            merged.sort(Comparator.comparingInt(CellRangeAddress::getFirstRow));
            return new WorksheetMetadata(merged, uncalculated, cautions, styled);
        }
    }
}
