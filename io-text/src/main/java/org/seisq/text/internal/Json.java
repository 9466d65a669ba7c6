package org.seisq.text.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seisq.core.Notice;
import org.seisq.core.Table;
import org.seisq.internal.running.RunRecord;
import org.seisq.internal.text.Text;
import org.seisq.internal.values.Lists;

/** Maps, lists, tables, numbers and text as JSON, and back. */
public final class Json {
  // Plain ASCII survives any console's code page.
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .build();

  private Json() {}

  /** Returns a map as JSON: tables as rows, NaN as null, and unknown objects as their text. */
  public static String format(Object values) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      out.setPrettyPrinter(
          new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
      write(out, values);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  /** Returns the same with no layout, as bytes. */
  public static byte[] compact(Map<String, ?> values) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = FACTORY.createGenerator(bytes)) {
      write(out, values);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Returns the maps, lists, doubles, booleans and text in some JSON. A null becomes NaN. */
  public static Object parse(String json) throws IOException {
    try (JsonParser in = FACTORY.createParser(json)) {
      if (in.nextToken() == null) {
        throw new IOException("It is empty.");
      }
      return read(in);
    }
  }

  private static Object read(JsonParser in) throws IOException {
    if (in.hasToken(JsonToken.START_OBJECT)) {
      Map<String, Object> map = new LinkedHashMap<>();
      for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
        in.nextToken();
        map.put(name, read(in));
      }
      return Collections.unmodifiableMap(map);
    }
    if (in.hasToken(JsonToken.START_ARRAY)) {
      List<Object> items = new ArrayList<>();
      while (in.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(in));
      }
      return List.copyOf(items);
    }
    if (in.hasToken(JsonToken.VALUE_STRING)) {
      return in.getText();
    }
    if (in.hasToken(JsonToken.VALUE_NULL)) {
      return Double.NaN;
    }
    return in.hasCurrentToken() && in.currentToken().isBoolean()
        ? (Object) in.getBooleanValue()
        : in.getDoubleValue();
  }

  private static void write(JsonGenerator out, @Nullable Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      out.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.writeFieldName(String.valueOf(entry.getKey()));
        write(out, entry.getValue());
      }
      out.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(out, item);
      }
      out.writeEndArray();
    } else if (value instanceof double[] numbers) {
      write(out, Lists.boxed(numbers));
    } else if (value instanceof Notice notice) {
      write(
          out,
          RunRecord.of("code", notice.code())
              .with("values", notice.values())
              .with("cause", notice.cause())
              .with("remedy", notice.remedy())
              .with("marked", notice.marked()));
    } else if (value instanceof Table table) {
      write(out, rows(table));
    } else if (value instanceof Boolean truth) {
      out.writeBoolean(truth);
    } else if (value == null
        || (value instanceof Number number && !Double.isFinite(number.doubleValue()))) {
      out.writeNull();
    } else if (value instanceof Number number) {
      out.writeNumber(Text.number(number.doubleValue(), 17));
    } else {
      out.writeString(value.toString());
    }
  }

  private static List<Map<String, Object>> rows(Table table) {
    List<Map<String, Object>> rows =
        Stream.<Map<String, Object>>generate(LinkedHashMap::new).limit(table.rowCount()).toList();
    for (String name : table.names()) {
      List<?> cells = table.isNumeric(name) ? Lists.boxed(table.numbers(name)) : table.text(name);
      IntStream.range(0, rows.size()).forEach(i -> rows.get(i).put(name, cells.get(i)));
    }
    return rows;
  }
}
