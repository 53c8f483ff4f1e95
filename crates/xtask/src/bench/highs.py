"""Solves day.lp on one thread, given the seconds and the relative gap. Prints each better plan's time and cost, and the last plan."""
import json
import sys

import highspy

highs = highspy.Highs()
highs.setOptionValue("output_flag", False)
highs.setOptionValue("threads", 1)
highs.setOptionValue("time_limit", float(sys.argv[1]))
highs.setOptionValue("mip_rel_gap", float(sys.argv[2]))
if highs.readModel("day.lp") == highspy.HighsStatus.kError:
    sys.exit("HiGHS could not read day.lp")

found = []
highs.cbMipImprovingSolution += lambda event: found.append([event.data_out.running_time, event.data_out.objective_function_value])
highs.run()

values = {}
if highs.getSolution().value_valid:
    values = {name: value for name, value in zip(highs.getLp().col_names_, highs.getSolution().col_value) if value}
print(json.dumps({"found": found, "values": values}))
