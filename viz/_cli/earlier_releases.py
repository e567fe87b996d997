"""What earlier releases left in students' folders and in links to the site."""

RENAMED = {
    "01_five_minute_tour": "01_beating_greedy_once",
    "02b_asking_greedy": "03_asking_greedy",
    "02c_two_stages_and_interleaving": "04_two_stages_and_interleaving",
    "03_algorithm_1": "05_algorithm_1",
    "04_why_it_beats_one_half": "07_why_it_beats_one_half",
    "05_asking_locally": "08_asking_locally",
    "06_why_queries_are_cheap": "09_why_queries_are_cheap",
    "06b_rotation_and_halving": "10_rotation",
    "07_a_billion_vertices": "12_a_billion_vertices",
    "07b_how_many_samples": "13_how_many_samples",
    "08_the_matrix_model": "14_the_matrix_model",
    "09_your_own_graph": "15_your_own_graph",
}
"""The present name of each lesson that once had another."""

UNSTAMPED = {
    "369a04796886b9a9", "78ca48e4831a4cea", "754375a5004f0877", "567fefb3b610cfa0",
    "42a606fbf692832e", "8e9b2beb29cb0a87", "f1f1c781a0ad6603", "1bfe0ea99edc3d5a",
    "ea6882a0cf9f89ed", "2ba931757fab80bf", "39687c666d6e8f62", "cc2ed95428cf1ce7",
    "e08f200ea2e04ab1", "058776c7c66062b1", "71d0129a65390416", "5dac4b28569c17d5",
    "f715c4e992ebbb87", "143e3f82624acc50", "7c9294b98f77a12d", "7538354b1b1d47c2",
    "f9ddba239aee6cec", "72047112ef5208d2",
}  # fmt: skip
"""Digests of the first two releases' lessons, whose copies carry no digest of their metadata."""
