"""Runs a copy of checker.py on each line of the file "jobs", and prints a line of JSON for each."""

import contextlib
import io
import json
import runpy

main = runpy.run_path("checker.py")["main"]
with open("jobs") as jobs:
    for job in jobs:
        out, err = io.StringIO(), io.StringIO()
        with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
            code = main(job.split())
        print(
            json.dumps(
                {"exit": code, "error": err.getvalue(), **json.loads(out.getvalue() or "{}")}
            )
        )
