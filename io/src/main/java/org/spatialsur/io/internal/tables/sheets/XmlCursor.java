package org.spatialsur.io.internal.tables.sheets;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.spatialsur.InputException;

/**
 * Walks through a workbook's XML. Names are local, so the namespaces of Strict and of Transitional
 * Open XML read alike. No entity is expanded, and nothing outside the file is opened.
 */
final class XmlCursor implements AutoCloseable {
  private static final XMLInputFactory FACTORY = factory();

  private final String source;
  private final InputStream in;
  private final XMLStreamReader xml;
  private int depth;

  XmlCursor(String source, InputStream in) {
    this.source = source;
    this.in = in;
    try {
      xml = FACTORY.createXMLStreamReader(in);
    } catch (XMLStreamException e) {
      throw damaged(source, e);
    }
  }

  static InputException damaged(String source, Exception cause) {
    return new InputException(
        source + " is cut short or damaged, and cannot be read. Save it again, or as CSV.", cause);
  }

  /** Returns how many elements are open. */
  int depth() {
    return depth;
  }

  /** Moves to the next element inside the one at this depth; false once that one has ended. */
  boolean nextInside(int parent) {
    while (true) {
      int event = step();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
      if (depth < parent || event == XMLStreamConstants.END_DOCUMENT) {
        return false;
      }
    }
  }

  /** Moves to the next element of this name, anywhere; false at the end of the file. */
  boolean find(String name) {
    while (nextInside(0)) {
      if (is(name)) {
        return true;
      }
    }
    return false;
  }

  /** Like {@link #nextInside}, but gathers the text on the way. */
  boolean nextInside(int parent, StringBuilder text) {
    while (depth >= parent) {
      int event = step();
      if (event == XMLStreamConstants.START_ELEMENT) {
        return true;
      }
      if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
      }
    }
    return false;
  }

  /** Reads all the text of the element that has just started. */
  String text() {
    StringBuilder text = new StringBuilder();
    appendText(text);
    return text.toString();
  }

  void appendText(StringBuilder text) {
    for (int own = depth; nextInside(own, text); ) {
      skip();
    }
  }

  /** Moves to the end of the element that has just started. */
  void skip() {
    for (int own = depth; depth >= own; ) {
      step();
    }
  }

  String name() {
    return xml.getLocalName();
  }

  boolean is(String name) {
    return name().equals(name);
  }

  /** Returns the first attribute of this name, or an empty string. */
  String attribute(String name) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equals(name)) {
        return xml.getAttributeValue(i);
      }
    }
    return "";
  }

  /** Returns an attribute that counts, or the default if it is absent. */
  int count(String name, int absent) {
    String value = attribute(name);
    return value.isEmpty() ? absent : Integer.parseInt(value);
  }

  boolean isTrue(String name) {
    String value = attribute(name);
    return value.equals("1") || value.equals("true");
  }

  /** Reads on to the last byte, where the archive compares its checksum. */
  void drain() {
    try {
      in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw damaged(source, e);
    }
  }

  @Override
  public void close() {
    try (in) {
      xml.close();
    } catch (IOException | XMLStreamException e) {
      throw damaged(source, e);
    }
  }

  private int step() {
    try {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        depth++;
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
      }
      return event;
    } catch (XMLStreamException e) {
      throw damaged(source, e);
    }
  }

  private static XMLInputFactory factory() {
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    return factory;
  }
}
