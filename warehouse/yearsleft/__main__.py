from yearsleft.cli import main

main(prog_name="yearsleft")
