import java.io.IOException;
import java.util.*;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.*;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.util.automaton.*;

/** The calls that differ between Lucene's versions, for 8. */
class Api {
  static Automaton regexp(String pattern, List<String> flags) throws ReflectiveOperationException {
    int matchFlags = 0;
    for (String flag : flags) matchFlags |= RegExp.class.getField(flag).getInt(null);
    return new RegExp(pattern, RegExp.ALL, matchFlags).toAutomaton();
  }

  static Automaton wildcard(Term pattern) {
    return WildcardQuery.toAutomaton(pattern);
  }

  static Map<String, Object> describe(Automaton dfa) {
    Automaton minimal = Operations.removeDeadStates(MinimizationOperations.minimize(dfa, 10_000));
    return Map.of("finite", Operations.isFinite(minimal), "minimalStates", minimal.getNumStates());
  }

  static CompiledAutomaton compile(Automaton automaton, boolean fuzzy) {
    return new CompiledAutomaton(automaton, fuzzy ? Boolean.TRUE : null, !fuzzy);
  }

  static void preload(MMapDirectory directory) {
    directory.setPreload(true);
  }

  static TopDocs top(IndexSearcher searcher, Query query, int limit, int countUpTo) throws IOException {
    var collector = TopScoreDocCollector.create(limit, countUpTo);
    searcher.search(query, collector);
    return collector.topDocs();
  }

  static long total(TopDocs top) {
    return top.totalHits.value;
  }
}
