package consens.internal.mobility.formats;

import java.io.IOException;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads an XML file element by element. It never loads a DTD or an entity. */
public final class Xml extends Cursor {
  static final String NO_DOCTYPE =
      "a DOCTYPE is not allowed, since it can load other files. Remove it.";

  private static final int MAX_DEPTH = 64;

  private final Content content;
  private final XMLStreamReader reader;
  private final StringBuilder header = new StringBuilder();
  private int depth;
  private boolean begun;

  /** Opens the file. The first call of {@link #next} finds the root. */
  public Xml(String file) {
    super(file);
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    // With no DTD these only count the likes of &amp;, of which a large map has very many.
    factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
    content = Content.open(file);
    try {
      reader = factory.createXMLStreamReader(content);
    } catch (XMLStreamException e) {
      content.close();
      throw errorAt(1, cause(e));
    }
  }

  /** Moves to the start of the next element, at whatever depth. */
  public boolean next() {
    try {
      while (reader.hasNext()) {
        content.beginPiece();
        int event = reader.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
          if (++depth > MAX_DEPTH) {
            throw error("elements are nested deeper than the limit of " + MAX_DEPTH);
          }
          begun = true;
          return true;
        }
        pass(event);
      }
      return false;
    } catch (XMLStreamException e) {
      Location place = e.getLocation();
      throw errorAt(place == null ? line() : place.getLineNumber(), cause(e));
    }
  }

  private void pass(int event) {
    if (event == XMLStreamConstants.END_ELEMENT) {
      depth--;
    } else if (event == XMLStreamConstants.DTD) {
      throw error(NO_DOCTYPE);
    } else if (event == XMLStreamConstants.COMMENT && !begun && header.length() < 1 << 20) {
      header.append(reader.getText());
    }
  }

  public String name() {
    return reader.getLocalName();
  }

  /** The root is at depth 1. */
  public int depth() {
    return depth;
  }

  /** The text in an element that holds no others. It reads to that element's end. */
  public String text() {
    try {
      depth--;
      return reader.getElementText().strip();
    } catch (XMLStreamException e) {
      throw error(cause(e));
    }
  }

  /** The comments before the root. */
  public String header() {
    return header.toString();
  }

  /** An attribute, or "" if the element lacks it. */
  public String optional(String attribute) {
    String value = reader.getAttributeValue(null, attribute);
    return value == null ? "" : value;
  }

  /** An attribute that must be there. */
  public String required(String attribute) {
    String value = optional(attribute);
    if (value.isEmpty()) {
      throw error("<" + name() + "> has no " + attribute);
    }
    // Names that differ only in undecodable bytes would otherwise become one.
    if (value.indexOf('\ufffd') >= 0) {
      throw error(attribute + " is not valid text. Save the file as UTF-8.");
    }
    return value;
  }

  @Override
  public long line() {
    return reader.getLocation().getLineNumber();
  }

  @Override
  public void close() {
    content.close();
  }

  private static String cause(XMLStreamException e) {
    if (e.getNestedException() instanceof IOException failure) {
      return Content.cause(failure);
    }
    String message = String.valueOf(e.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
    if (message.contains("must start and end within") || message.contains("Premature end")) {
      return "the XML ends too early: the file is cut off";
    }
    return "broken XML: " + message.substring(0, Math.min(200, message.length()));
  }
}
