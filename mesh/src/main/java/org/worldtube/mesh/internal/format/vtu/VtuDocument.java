package org.worldtube.mesh.internal.format.vtu;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.worldtube.mesh.BadInputException;
import org.worldtube.mesh.internal.format.input.Tokenizer;
import org.worldtube.support.internal.Excerpts;
import org.worldtube.support.internal.TextDecoding;

/**
 * The XML of a VTK file, as a tree. Appended data is not XML, and is left in the file's bytes.
 *
 * @param appended the offset at which the appended data begins, or -1
 */
record VtuDocument(Element root, int appended) {
    private static final int DEEPEST = 32;
    private static final int LONGEST_CAUSE = 160;

    /** An element, with the text that stands directly in it. */
    record Element(
            String name, Map<String, String> attributes, int line, ByteArrayOutputStream text, List<Element> children) {
        String attribute(String key, String otherwise) {
            return attributes.getOrDefault(key, otherwise);
        }

        /** The name of a data array; empty if it has none. */
        String title() {
            return attribute("Name", "");
        }

        boolean isIntegerScalar() {
            return attribute("type", "").contains("Int")
                    && attribute("NumberOfComponents", "1").equals("1");
        }

        List<Element> all(String childName) {
            return children.stream()
                    .filter(child -> child.name().equals(childName))
                    .toList();
        }

        /** The data arrays in the child of this name. */
        List<Element> arrays(String childName) {
            return all(childName).stream()
                    .flatMap(child -> child.all("DataArray").stream())
                    .toList();
        }

        /** Those of them that have a title. */
        List<Element> arrays(String childName, String title) {
            return arrays(childName).stream()
                    .filter(array -> array.title().equals(title))
                    .toList();
        }
    }

    static VtuDocument parse(Tokenizer input) {
        byte[] bytes = input.bytes();
        InputStream xml = new ByteArrayInputStream(bytes);
        int appended = input.find("<AppendedData");
        if (appended >= 0) {
            input.moveTo(appended);
            int end = input.find(">") + 1;
            appended = input.find("_") + 1;
            if (end == 0 || input.find("</VTKFile") < 0) {
                throw input.truncated("</VTKFile> after the appended data");
            }
            String closing = (bytes[end - 2] == '/' ? "" : "</AppendedData>") + "</VTKFile>";
            xml = new SequenceInputStream(
                    new ByteArrayInputStream(bytes, 0, end),
                    new ByteArrayInputStream(closing.getBytes(StandardCharsets.US_ASCII)));
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        int endOfXml = appended > 0 ? appended : bytes.length;
        refuseDoctype(input, endOfXml);
        try {
            // VTK declares no encoding, and the parser would refuse a name in Windows-1252.
            XMLStreamReader reader =
                    factory.createXMLStreamReader(new InputStreamReader(xml, TextDecoding.charset(bytes, 0, endOfXml)));
            return new VtuDocument(readTree(reader), appended > 0 ? appended : -1);
        } catch (XMLStreamException malformed) {
            int line = malformed.getLocation() == null
                    ? 1
                    : Math.max(1, malformed.getLocation().getLineNumber());
            String cause = String.valueOf(malformed.getMessage()).replaceFirst("(?s).*?Message: ", "");
            cause = Excerpts.printable(Excerpts.shortened(cause, LONGEST_CAUSE));
            throw new BadInputException(
                    input.file() + ", line " + line + ": the XML is malformed or truncated: " + cause, malformed);
        }
    }

    /** The parser never sees a document type, so it can neither fetch nor expand an entity. */
    private static void refuseDoctype(Tokenizer input, int endOfXml) {
        input.moveTo(0);
        int doctype = input.find("<!DOCTYPE");
        if (doctype >= 0 && doctype < endOfXml) {
            input.moveTo(doctype);
            throw input.error("a VTK file has no DOCTYPE, and XML entities are never resolved");
        }
    }

    private static Element readTree(XMLStreamReader reader) throws XMLStreamException {
        reader.nextTag();
        Element root = start(reader);
        Deque<Element> open = new ArrayDeque<>(List.of(root));
        while (!open.isEmpty()) {
            switch (reader.next()) {
                case XMLStreamConstants.START_ELEMENT -> {
                    if (open.size() == DEEPEST) {
                        throw new XMLStreamException("it is nested too deeply", reader.getLocation());
                    }
                    Element child = start(reader);
                    open.getFirst().children().add(child);
                    open.push(child);
                }
                case XMLStreamConstants.END_ELEMENT -> open.pop();
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA ->
                    open.getFirst().text().writeBytes(reader.getText().getBytes(StandardCharsets.UTF_8));
                default -> {
                    // Comments and instructions hold no data.
                }
            }
        }
        return root;
    }

    private static Element start(XMLStreamReader reader) {
        Map<String, String> attributes = new HashMap<>();
        for (int index = 0; index < reader.getAttributeCount(); index++) {
            attributes.put(
                    reader.getAttributeLocalName(index),
                    reader.getAttributeValue(index).strip());
        }
        return new Element(
                reader.getLocalName(),
                attributes,
                reader.getLocation().getLineNumber(),
                new ByteArrayOutputStream(0),
                new ArrayList<>());
    }
}
