gs_add_test(card SOURCES test_card.c parse.c hosts.c
            LIBRARIES gs_lab gs_card grainshock_umat gs_test_scratch LABELS unit)
