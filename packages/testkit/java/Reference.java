import com.google.gson.*;
import java.io.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.util.*;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.lucene.analysis.*;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.tokenattributes.*;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.queryparser.classic.*;
import org.apache.lucene.search.*;
import org.apache.lucene.store.*;
import org.apache.lucene.util.*;
import org.apache.lucene.util.automaton.*;

/** Apache Lucene behind a JSON Lines protocol: one request in, one answer out. See ../src/lucene.ts. */
public class Reference {
  final Gson gson = new GsonBuilder().disableHtmlEscaping().create();
  final Analyzer analyzer = new StandardAnalyzer();
  final List<String> ids = new ArrayList<>();
  Terms dictionary;
  /** By field. The others are text. */
  JsonObject types;
  IndexSearcher searcher;
  /** Kept so that the compiler cannot leave out the work. */
  Object lastAnswer;

  public static void main(String[] args) throws IOException {
    new Reference().serve();
  }

  void serve() throws IOException {
    Logger.getLogger("").setLevel(Level.WARNING);
    var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    var out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    for (String line; (line = in.readLine()) != null; ) {
      Object answer;
      try {
        answer = answer(JsonParser.parseString(line).getAsJsonObject());
      } catch (Exception | StackOverflowError e) {
        answer = Map.of("error", e.getClass().getSimpleName(), "message", String.valueOf(e.getMessage()));
      }
      out.println(gson.toJson(answer));
    }
  }

  Object answer(JsonObject r) throws Exception {
    return switch (text(r, "op")) {
      case "automaton" -> automaton(r);
      case "tokens" -> tokens(text(r, "text"));
      case "words" -> loadWords(text(r, "file"));
      case "docs" -> loadDocs(text(r, "file"), r.getAsJsonObject("types"));
      case "time" -> time(r);
      default -> prepare(r).call();
    };
  }

  /** Reads a request that can be timed, so that the clock sees only Lucene's own work. */
  Callable<Object> prepare(JsonObject r) throws Exception {
    return switch (text(r, "op")) {
      case "terms" -> terms(r);
      case "search" -> search(r);
      default -> throw new IllegalArgumentException("unknown op " + text(r, "op"));
    };
  }

  static String text(JsonObject r, String key) {
    return r.get(key).getAsString();
  }

  static int number(JsonObject r, String key, int otherwise) {
    return r.has(key) ? r.get(key).getAsInt() : otherwise;
  }

  static boolean isOn(JsonObject r, String key) {
    return !r.has(key) || r.get(key).getAsBoolean();
  }

  /** The items of an array, a lone value, or nothing. */
  static List<JsonElement> items(JsonElement value) {
    var items = new ArrayList<JsonElement>();
    if (value instanceof JsonArray array) array.forEach(items::add);
    else if (value != null && !value.isJsonNull()) items.add(value);
    return items;
  }

  static Callable<Automaton> language(JsonObject r) throws Exception {
    String pattern = text(r, "pattern");
    return switch (text(r, "kind")) {
      case "regexp" -> {
        var flags = new ArrayList<String>();
        for (var flag : items(r.get("flags"))) flags.add(flag.getAsString());
        yield () -> Api.regexp(pattern, flags);
      }
      case "wildcard" -> () -> Api.wildcard(new Term("term", pattern));
      case "fuzzy" -> {
        int cut = pattern.offsetByCodePoints(0, Math.min(number(r, "prefixLength", 0), pattern.codePointCount(0, pattern.length())));
        int edits = number(r, "maxEdits", 2);
        boolean swaps = isOn(r, "transpositions");
        yield () -> new LevenshteinAutomata(pattern.substring(cut), swaps).toAutomaton(edits, pattern.substring(0, cut));
      }
      default -> throw new IllegalArgumentException("unknown kind " + text(r, "kind"));
    };
  }

  Object automaton(JsonObject r) throws Exception {
    Automaton dfa = Operations.removeDeadStates(Operations.determinize(language(r).call(), 10_000));
    boolean empty = Operations.isEmpty(dfa);
    var accepts = new ArrayList<Boolean>();
    for (var input : items(r.get("inputs"))) accepts.add(!empty && Operations.run(dfa, input.getAsString()));
    var answer = new HashMap<>(Api.describe(dfa));
    answer.putAll(Map.of("accepts", accepts, "empty", empty));
    return answer;
  }

  Object tokens(String text) throws IOException {
    var tokens = new ArrayList<Object>();
    try (TokenStream stream = analyzer.tokenStream("text", text)) {
      var term = stream.addAttribute(CharTermAttribute.class);
      var offset = stream.addAttribute(OffsetAttribute.class);
      stream.reset();
      while (stream.incrementToken()) tokens.add(Map.of("term", term.toString(), "start", offset.startOffset(), "end", offset.endOffset()));
      stream.end();
    }
    return Map.of("tokens", tokens);
  }

  /** One segment, in the order given, on a memory-mapped directory: the form that Lucene searches fastest. */
  <Item> DirectoryReader index(List<Item> items, BiConsumer<Item, Document> fill) throws IOException {
    Path folder = Files.createTempDirectory("lucene-reference");
    Runtime.getRuntime().addShutdownHook(new Thread(() -> {
      try { IOUtils.rm(folder); } catch (IOException e) { System.err.println(e); }
    }));
    var directory = new MMapDirectory(folder);
    Api.preload(directory);
    var config = new IndexWriterConfig(analyzer).setRAMBufferSizeMB(1024).setMergePolicy(new LogDocMergePolicy());
    try (var writer = new IndexWriter(directory, config.setUseCompoundFile(false))) {
      for (Item item : items) {
        var document = new Document();
        fill.accept(item, document);
        writer.addDocument(document);
      }
      writer.forceMerge(1);
    }
    return DirectoryReader.open(directory);
  }

  Object loadWords(String file) throws IOException {
    var reader = index(Files.readAllLines(Path.of(file)), (word, document) -> document.add(new StringField("term", word, Field.Store.NO)));
    dictionary = reader.leaves().get(0).reader().terms("term");
    return Map.of("size", dictionary.size());
  }

  Object loadDocs(String file, JsonObject types) throws IOException {
    this.types = types;
    List<JsonObject> records;
    try (var lines = Files.lines(Path.of(file))) {
      records = lines.map(line -> JsonParser.parseString(line).getAsJsonObject()).toList();
    }
    ids.clear();
    for (var record : records) ids.add(record.remove("id").getAsString());
    long start = System.nanoTime();
    searcher = new IndexSearcher(index(records, (record, document) -> {
      for (String name : record.keySet()) {
        for (var value : items(record.get(name))) document.add(field(name, value));
      }
    }));
    searcher.setQueryCache(null);
    return Map.of("size", ids.size(), "ms", (System.nanoTime() - start) / 1e6);
  }

  String typeOf(String field) {
    return types.has(field) ? text(types, field) : "text";
  }

  Field field(String name, JsonElement value) {
    return switch (typeOf(name)) {
      case "keyword" -> new StringField(name, value.getAsString(), Field.Store.NO);
      case "number" -> new DoublePoint(name, value.getAsDouble());
      default -> new TextField(name, value.getAsString(), Field.Store.NO);
    };
  }

  Callable<Object> terms(JsonObject r) throws Exception {
    var language = language(r);
    boolean isFuzzy = text(r, "kind").equals("fuzzy");
    return () -> {
      TermsEnum matches = Api.compile(language.call(), isFuzzy).getTermsEnum(dictionary);
      var terms = new ArrayList<String>();
      for (BytesRef term; (term = matches.next()) != null; ) terms.add(term.utf8ToString());
      return Map.of("terms", terms);
    };
  }

  QueryParser parser(JsonObject r) {
    var boosts = new LinkedHashMap<String, Float>();
    if (r.has("boosts")) for (var boost : r.getAsJsonObject("boosts").entrySet()) boosts.put(boost.getKey(), boost.getValue().getAsFloat());
    var parser = boosts.isEmpty()
        ? new QueryParser(text(r, "field"), analyzer)
        : new MultiFieldQueryParser(boosts.keySet().toArray(String[]::new), analyzer, boosts);
    parser.setAllowLeadingWildcard(true);
    if (r.has("operator")) parser.setDefaultOperator(QueryParser.Operator.valueOf(text(r, "operator")));
    if (r.has("rewrite")) parser.setMultiTermRewriteMethod(switch (text(r, "rewrite")) {
      case "constantScore" -> MultiTermQuery.CONSTANT_SCORE_REWRITE;
      case "constantScoreBoolean" -> MultiTermQuery.CONSTANT_SCORE_BOOLEAN_REWRITE;
      case "scoringBoolean" -> MultiTermQuery.SCORING_BOOLEAN_REWRITE;
      case "topTermsScoring" -> new MultiTermQuery.TopTermsScoringBooleanQueryRewrite(number(r, "size", 50));
      case "topTermsBoostOnly" -> new MultiTermQuery.TopTermsBoostOnlyBooleanQueryRewrite(number(r, "size", 50));
      case "topTermsBlended" -> new MultiTermQuery.TopTermsBlendedFreqScoringRewrite(number(r, "size", 50));
      default -> throw new IllegalArgumentException("unknown rewrite " + text(r, "rewrite"));
    });
    return parser;
  }

  static class Hit {
    final String id;
    final float score;

    Hit(String id, float score) {
      this.id = id;
      this.score = score;
    }
  }

  Callable<Object> search(JsonObject r) throws IOException {
    var parser = parser(r);
    String field = text(r, "field"), query = text(r, "query");
    // The classic parser knows no numbers.
    Query number = typeOf(field).equals("number") ? DoublePoint.newExactQuery(field, Double.parseDouble(query)) : null;
    int limit = number(r, "limit", 10);
    int countUpTo = isOn(r, "counts") ? Integer.MAX_VALUE : limit;
    return () -> {
      TopDocs top = Api.top(searcher, number != null ? number : parser.parse(query), limit, countUpTo);
      var hits = new ArrayList<Hit>();
      for (ScoreDoc hit : top.scoreDocs) hits.add(new Hit(ids.get(hit.doc), hit.score));
      return Map.of("total", Api.total(top), "hits", hits);
    };
  }

  /** Mean microseconds a request, over one pass and as many more as start within `ms`. */
  Object time(JsonObject r) throws Exception {
    var requests = new ArrayList<Callable<Object>>();
    for (var request : items(r.get("requests"))) requests.add(prepare(request.getAsJsonObject()));
    long budget = number(r, "ms", 0) * 1_000_000L, done = 0, start = System.nanoTime();
    do {
      for (var request : requests) lastAnswer = request.call();
      done += requests.size();
    } while (System.nanoTime() - start < budget);
    return Map.of("microseconds", (System.nanoTime() - start) / 1e3 / done);
  }
}
