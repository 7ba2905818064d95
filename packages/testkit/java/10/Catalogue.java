import com.google.gson.*;
import java.io.IOException;
import java.util.*;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.apache.lucene.document.*;
import org.apache.lucene.facet.*;
import org.apache.lucene.facet.range.LongRange;
import org.apache.lucene.facet.range.LongRangeFacetCounts;
import org.apache.lucene.search.*;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.util.*;

/** Filters, sorts and facets, asked for with Termata's options. See ../../src/lucene-catalogue.ts. */
public class Catalogue extends Reference {
  public static void main(String[] args) throws IOException {
    new Catalogue().serve();
  }

  /** These fields are indexed and have doc values too, so that Lucene can choose between them, and skip in a sort. */
  @Override
  Field field(String name, JsonElement value) {
    return switch (typeOf(name)) {
      case "keyword" -> new KeywordField(name, value.getAsString(), Field.Store.NO);
      case "number" -> new DoubleField(name, value.getAsDouble(), Field.Store.NO);
      default -> super.field(name, value);
    };
  }

  boolean isNumber(String field) {
    return typeOf(field).equals("number");
  }

  static Set<Map.Entry<String, JsonElement>> entries(JsonObject r, String key) {
    return r.has(key) ? r.getAsJsonObject(key).entrySet() : Set.of();
  }

  static double least(JsonObject range) {
    if (range.has("gt")) return Math.nextUp(range.get("gt").getAsDouble());
    return range.has("gte") ? range.get("gte").getAsDouble() : Double.NEGATIVE_INFINITY;
  }

  static double greatest(JsonObject range) {
    if (range.has("lt")) return Math.nextDown(range.get("lt").getAsDouble());
    return range.has("lte") ? range.get("lte").getAsDouble() : Double.POSITIVE_INFINITY;
  }

  Query condition(String field, JsonElement wanted) {
    if (wanted.isJsonNull()) {
      return new BooleanQuery.Builder().add(MatchAllDocsQuery.INSTANCE, Occur.FILTER).add(new FieldExistsQuery(field), Occur.MUST_NOT).build();
    }
    if (wanted instanceof JsonObject range) return DoubleField.newRangeQuery(field, least(range), greatest(range));
    var values = items(wanted);
    if (isNumber(field)) return DoubleField.newSetQuery(field, values.stream().mapToDouble(JsonElement::getAsDouble).toArray());
    if (values.size() == 1) return KeywordField.newExactQuery(field, values.get(0).getAsString());
    return KeywordField.newSetQuery(field, values.stream().map(value -> new BytesRef(value.getAsString())).toList());
  }

  /** Missing values last, and an array by its value that comes first. */
  SortField sortField(JsonObject key) {
    String field = text(key, "field");
    boolean descends = key.has("order") && text(key, "order").equals("desc");
    if (isNumber(field)) {
      var selector = descends ? SortedNumericSelector.Type.MAX : SortedNumericSelector.Type.MIN;
      return new SortedNumericSortField(field, SortField.Type.DOUBLE, descends, selector, descends ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }
    var selector = descends ? SortedSetSelector.Type.MAX : SortedSetSelector.Type.MIN;
    return new SortedSetSortField(field, descends, selector, descends ? SortField.STRING_FIRST : SortField.STRING_LAST);
  }

  interface Counter {
    List<Map<String, Object>> count(FacetsCollector matches) throws IOException;
  }

  /** Doc values hold a double as a long that sorts alike. */
  Counter counter(String field, JsonObject options) throws IOException {
    int limit = number(options, "limit", 10);
    if (options.has("ranges")) {
      var ranges = items(options.get("ranges")).stream().map(JsonElement::getAsJsonObject).map(range -> new LongRange(
          range.toString(), NumericUtils.doubleToSortableLong(least(range)), true, NumericUtils.doubleToSortableLong(greatest(range)), true)).toArray(LongRange[]::new);
      return matches -> rows(new LongRangeFacetCounts(field, matches, ranges).getAllChildren(field), label -> label);
    }
    if (isNumber(field)) {
      return matches -> rows(new LongValueFacetCounts(field, matches).getTopChildren(limit, field), label -> NumericUtils.sortableLongToDouble(Long.parseLong(label)));
    }
    var state = new StringDocValuesReaderState(searcher.getIndexReader(), field);
    return matches -> rows(new StringValueFacetCounts(state, matches).getTopChildren(limit, field), label -> label);
  }

  static List<Map<String, Object>> rows(FacetResult result, Function<String, Object> valueOf) {
    var rows = new ArrayList<Map<String, Object>>();
    if (result != null) for (var row : result.labelValues) rows.add(Map.of("value", valueOf.apply(row.label), "count", row.value));
    return rows;
  }

  @Override
  Callable<Object> search(JsonObject r) throws IOException {
    var parser = parser(r);
    String text = text(r, "query");
    var conditions = entries(r, "filter").stream().map(entry -> condition(entry.getKey(), entry.getValue())).toList();
    var keys = new ArrayList<SortField>();
    for (var key : items(r.get("sort"))) keys.add(sortField(key.getAsJsonObject()));
    keys.add(SortField.FIELD_SCORE);
    var sort = new Sort(keys.toArray(SortField[]::new));
    var counters = new LinkedHashMap<String, Counter>();
    for (var facet : entries(r, "facets")) counters.put(facet.getKey(), counter(facet.getKey(), facet.getValue().getAsJsonObject()));
    int limit = number(r, "limit", 10);
    int countUpTo = isOn(r, "counts") ? Integer.MAX_VALUE : limit;

    return () -> {
      var query = new BooleanQuery.Builder().add(parser.parse(text), Occur.MUST);
      for (Query condition : conditions) query.add(condition, Occur.FILTER);
      var best = new TopFieldCollectorManager(sort, limit, countUpTo);
      var facets = new HashMap<String, Object>();
      TopDocs top;
      if (counters.isEmpty()) top = searcher.search(query.build(), best);
      else {
        Object[] both = searcher.search(query.build(), new MultiCollectorManager(best, new FacetsCollectorManager()));
        top = (TopDocs) both[0];
        for (var counter : counters.entrySet()) facets.put(counter.getKey(), counter.getValue().count((FacetsCollector) both[1]));
      }
      var hits = new ArrayList<Hit>();
      for (ScoreDoc hit : top.scoreDocs) hits.add(new Hit(ids.get(hit.doc), (Float) ((FieldDoc) hit).fields[keys.size() - 1]));
      return Map.of("total", Api.total(top), "hits", hits, "facets", facets);
    };
  }
}
