"""Runs projdeg and its peers side by side, and writes the figures of docs/performance.md."""
