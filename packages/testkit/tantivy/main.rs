//! tantivy behind a JSON Lines protocol: one request in, one answer out. See ../src/tantivy.ts.

use serde_json::{json, Value};
use std::hint::black_box;
use std::ops::Bound;
use std::time::Instant;
use tantivy::collector::{Count, TopDocs};
use tantivy::query::{FuzzyTermQuery, Query, QueryParser, RangeQuery, RegexQuery};
use tantivy::schema::{Field, Schema, TEXT};
use tantivy::{doc, Index, IndexWriter, Searcher, Term};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Enough to write one segment, with no merge.
const WRITER_BYTES: usize = 3_000_000_000;

struct Loaded {
    searcher: Searcher,
    parser: QueryParser,
    text: Field,
}

fn string<'a>(object: &'a Value, key: &str) -> Result<&'a str> {
    Ok(object[key].as_str().ok_or(format!("{key} is not a string"))?)
}

impl Loaded {
    /// Indexes `title` and `text` on one thread. Returns the milliseconds that took, once the file was parsed.
    fn from_file(file: &str) -> Result<(Self, f64)> {
        let mut schema = Schema::builder();
        let title = schema.add_text_field("title", TEXT);
        let text = schema.add_text_field("text", TEXT);
        let mut documents = Vec::new();
        for line in std::fs::read_to_string(file)?.lines() {
            let entry: Value = serde_json::from_str(line)?;
            documents.push(doc!(title => string(&entry, "title")?, text => string(&entry, "text")?));
        }

        let start = Instant::now();
        let index = Index::create_in_ram(schema.build());
        let mut writer: IndexWriter = index.writer_with_num_threads(1, WRITER_BYTES)?;
        for document in documents {
            writer.add_document(document)?;
        }
        writer.commit()?;
        let searcher = index.reader()?.searcher();
        let ms = start.elapsed().as_secs_f64() * 1e3;
        let parser = QueryParser::for_index(&index, vec![text]);
        Ok((Self { searcher, parser, text }, ms))
    }

    /// tantivy's syntax has no lone fuzzy term or wildcard, so those are built here.
    fn parse(&self, query: &str) -> Result<Box<dyn Query>> {
        let term = |word: &str| Term::from_field_text(self.text, word);
        Ok(if query.starts_with('/') {
            Box::new(RegexQuery::from_pattern(query.trim_matches('/'), self.text)?)
        } else if query.starts_with('*') {
            Box::new(RegexQuery::from_pattern(&query.replace('*', ".*"), self.text)?)
        } else if let Some(prefix) = query.strip_suffix('*') {
            let last = format!("{prefix}{}", char::MAX);
            Box::new(RangeQuery::new(Bound::Included(term(prefix)), Bound::Included(term(&last))))
        } else if let Some((word, edits)) = query.split_once('~') {
            Box::new(FuzzyTermQuery::new(term(word), edits.parse()?, true))
        } else {
            self.parser.parse_query(query)?
        })
    }

    /// Finds the top ten and returns the total. Counting in a pass of its own lets the other pass skip.
    fn search(&self, request: &Value) -> Result<usize> {
        let query = self.parse(string(request, "query")?)?;
        let top_ten = TopDocs::with_limit(10).order_by_score();
        let (hits, total) = if request["countApart"] == true {
            (self.searcher.search(&query, &top_ten)?, query.count(&self.searcher)?)
        } else {
            self.searcher.search(&query, &(top_ten, Count))?
        };
        black_box(hits);
        Ok(total)
    }

    /// Mean microseconds a request, over one pass and as many more as start within `ms`.
    fn time(&self, requests: &[Value], ms: f64) -> Result<f64> {
        let start = Instant::now();
        let mut done = 0;
        loop {
            for request in requests {
                black_box(self.search(request)?);
            }
            done += requests.len();
            let elapsed_ms = start.elapsed().as_secs_f64() * 1e3;
            if elapsed_ms >= ms {
                return Ok(elapsed_ms * 1e3 / done as f64);
            }
        }
    }
}

fn main() -> Result<()> {
    let mut loaded = None;
    for line in std::io::stdin().lines() {
        let request: Value = serde_json::from_str(&line?)?;
        let answer = match (string(&request, "op")?, &loaded) {
            ("docs", _) => {
                let (index, ms) = Loaded::from_file(string(&request, "file")?)?;
                let size = index.searcher.num_docs();
                loaded = Some(index);
                json!({ "size": size, "ms": ms })
            }
            ("search", Some(index)) => json!({ "total": index.search(&request)? }),
            ("time", Some(index)) => {
                let requests = request["requests"].as_array().ok_or("requests is not an array")?;
                json!({ "microseconds": index.time(requests, request["ms"].as_f64().unwrap_or(0.0))? })
            }
            (op, _) => return Err(format!("cannot answer {op}, or not before docs").into()),
        };
        println!("{answer}");
    }
    Ok(())
}
